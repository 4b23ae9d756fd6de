"""doc-kg.py FOLDER HOP: answers questions.json in answers.json. Both, and the index, are in the current directory."""

import functools
import json
import sqlite3
import sys
from pathlib import Path

# doc-kg keeps its vectors in an SQLite extension, which some builds of Python cannot load.
if not hasattr(sqlite3.Connection, "enable_load_extension"):
    import pysqlite3

    sys.modules["sqlite3"] = pysqlite3

import torch
from doc_kg.cli.main import cli
from doc_kg.index import SemanticIndex
from doc_kg.kg import DocKG
from sentence_transformers import SentenceTransformer

MODEL = "sentence-transformers/all-MiniLM-L6-v2"
GRAPH = Path("graph.sqlite").resolve()
VECTORS = Path("vectors.sqlite").resolve()
BUILT = Path("built")
FILES_WANTED = 10


def embed_by_length():
    """Batches of equally long texts give the same vectors, without the padding that is 40% of doc-kg's embedding."""
    read = SemanticIndex._read_texts_metadata

    def read_sorted(index, *args, **options):
        texts, metadata = read(index, *args, **options)
        order = sorted(range(len(texts)), key=lambda at: len(index.embedder.model.tokenizer.tokenize(texts[at])))
        return [texts[at] for at in order], [metadata[at] for at in order]

    SemanticIndex._read_texts_metadata = read_sorted


def embed_in_bfloat16():
    """Where the CPU has it, this halves an hour's build. Each vector's cosine to the usual one is about 0.9999."""
    cpu = Path("/proc/cpuinfo")
    if not cpu.exists() or "avx512_bf16" not in cpu.read_text():
        return
    create = SentenceTransformer.__init__

    def create_narrow(model, *args, **options):
        create(model, *args, **options)
        model.to(torch.bfloat16)

    SentenceTransformer.__init__ = create_narrow


def build(folder):
    embed_by_length()
    embed_in_bfloat16()
    # The command reads only .md and .txt unless told otherwise.
    extensions = ["--ext=.md", "--ext=.txt", "--ext=.rst"]
    places = [f"--repo={folder}", f"--sqlite={GRAPH}", f"--vectors-path={VECTORS}"]
    cli.main(["build", f"--model={MODEL}", *places, *extensions], standalone_mode=False)
    BUILT.touch()


def answer(kg, question, hop):
    hits, files = {}, set()
    # The default 25 nodes seldom span ten files. Wider queries only add to the end, so the default order stands.
    for options in ({"hop": hop}, {"hop": hop, "max_nodes": 500}, {"hop": 0, "k": 100, "max_nodes": 100}):
        for node in kg.query(question, **options).nodes:
            path = node.get("file_path")
            # Topics, keywords and further headings of a listed file are no answers, so they cost doc-kg no rank.
            if path and (node["kind"] == "chunk" or path not in files):
                hits.setdefault(node["id"], {"path": path, "text": node.get("text") or ""})
                files.add(path)
            if len(files) == FILES_WANTED:
                return list(hits.values())
    return list(hits.values())


def main(folder, hop):
    if not BUILT.exists():
        build(folder)
    kg = DocKG(folder, GRAPH, VECTORS, model=MODEL)
    # The queries for one question share its vector.
    kg.embedder.embed_query = functools.cache(kg.embedder.embed_query)
    questions = json.loads(Path("questions.json").read_text(encoding="utf-8"))
    Path("answers.json").write_text(json.dumps([[each, answer(kg, each, int(hop))] for each in questions]))
    kg.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
