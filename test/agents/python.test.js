// The Python package, in a plain interpreter and inside KGRAG.
import assert from 'node:assert/strict';
import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { needsPython, needsThat, PYTHON, works } from '../support/programs.js';
import { DIST, PROJECT, run, Sandbox, writeTree } from '../support/sandbox.js';

const PACKAGE = join(PROJECT, 'python');
const HAS_PYTHON = needsThat(
  works(PYTHON, '-c', 'import sys; assert sys.version_info >= (3, 9)'),
  '`python3`: install Python 3.9 or later',
);
const NO_COMMAND = { FTREEKG_BIN: '/no/such/ftreekg' };
const FILES = {
  '.ftreekg.toml': 'embed = false\n',
  'notes/backups.md': '# Backups\n\nNightly archives are kept for ninety days.\n',
  'app/cache.py': 'def evict_stale(entries):\n    return []\n',
};

/** Runs a script that has `kg` and `root`, and gives the value that it leaves in `out`. */
async function python(box, script, env = {}) {
  const whole = [
    'import json, pathlib, sys, ftree_kg',
    'root = pathlib.Path(sys.argv[1])',
    'kg = ftree_kg.FileTreeKG(repo_root=str(root), db_path=None, vectors_path=None)',
    'def paths(items): return [one["source_path"] for one in items]',
    'def failure(work):\n  try: work()\n  except ftree_kg.Failure as error: return [error.reason, str(error)]',
    script,
    'print(json.dumps(out))',
  ];
  const { status, stdout, stderr } = await run(PYTHON, ['-B', '-c', whole.join('\n'), box.root], {
    cwd: box.base,
    // pyenv's shims look for the interpreter in the real home.
    env: { ...box.env, HOME: process.env.HOME, PYTHONPATH: PACKAGE, ...env },
  });
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

const EVERY_METHOD = `
(root / "--fresh é.md").write_text("The zeppelin hangar is locked.", encoding="utf-8")
pack = kg.pack("archives kept", k=1, context=2)
out = {
  "fresh": paths(kg.query("--zeppelin").nodes),
  "fields": sorted(kg.query("evict_stale", k=1).nodes[0]),
  "symbol": kg.query("evict_stale", k=1, kinds=None).nodes[0]["node_id"],
  "nothing": kg.query("xylophone").nodes + kg.pack("xylophone").snippets,
  "snippet": pack.snippets[0],
  "node": [kg.node("app/cache.py")["node_id"], kg.node("app/absent.py")],
  "files": kg.stats()["node_counts"]["file"],
  "report": kg.analyze().splitlines()[0],
  "wrong": failure(lambda: kg.query("a", k=0))[0],
}`;

function assertEveryMethod({ fields, snippet, ...rest }) {
  assert.deepEqual(rest, {
    fresh: ['--fresh é.md'],
    symbol: 'fn:app/cache.py:evict_stale',
    nothing: [],
    node: ['file:app/cache.py:cache.py', null],
    files: 4,
    report: '# FileTreeKG Analysis',
    wrong: 'usage',
  });
  for (const field of ['node_id', 'name', 'kind', 'score', 'docstring', 'source_path', 'metadata'])
    assert.ok(fields.includes(field), field);
  assert.match(snippet.content, /ninety days/);
  assert.match(snippet.metadata.recorded_at, /^\d{4}-/);
}

test('with a daemon', HAS_PYTHON, async (t) => {
  const box = await new Sandbox(t, FILES).start();

  await t.test('every method is answered over the socket, and sees a file written just before', async () => {
    assertEveryMethod(await python(box, EVERY_METHOD, NO_COMMAND));
  });

  await t.test('a root that it does not watch goes to the command', async () => {
    const [reason, message] = await python(box, 'out = failure(ftree_kg.FileTreeKG(root.parent).stats)', NO_COMMAND);
    assert.equal(reason, 'daemon');
    assert.match(message, /cannot be run.*FTREEKG_BIN/);
  });

  const hasKgrag = needsPython('kg-rag', 'import kg_rag');
  await t.test("KGRAG's federated query sees a file written just before", hasKgrag, async () => {
    const script = `
from kg_rag.orchestrator import KGRAG
from kg_rag.primitives import KGEntry, KGKind, QueryScope
with KGRAG(registry_path=root.parent / "registry.sqlite", strict=True) as rag:
  store = root / ".filetreekg"
  rag.registry.register(KGEntry(name="tree", kind=KGKind.FILETREE, repo_path=root, venv_path=root / ".venv",
    sqlite_path=store / "graph.sqlite", vectors_path=store / "vectors.sqlite"))
  (root / "notes/lighthouse.md").write_text("The keeper trims the wick at dusk.")
  lately, long_ago = QueryScope(time_range=("2020-01-01", None)), QueryScope(time_range=(None, "2001-01-01"))
  out = {
    "module": ftree_kg.__file__,
    "hits": [[hit.kg_kind.value, hit.source_path, hit.summary.splitlines()[0]] for hit in rag.query("wick", kinds=[KGKind.FILETREE]).hits],
    "lately": [one.content for one in rag.pack("wick", scope=lately).snippets],
    "long_ago": len(rag.query("wick", scope=long_ago).hits),
    "files": rag.stats()["tree"]["nodes"]["by_kind"]["file"],
    "report": "Summary" in rag.analyze("tree"),
  }`;
    assert.deepEqual(await python(box, script, NO_COMMAND), {
      module: join(PACKAGE, 'ftree_kg/__init__.py'),
      hits: [['filetree', 'notes/lighthouse.md', 'The keeper trims the wick at dusk.']],
      lately: ['The keeper trims the wick at dusk.'],
      long_ago: 0,
      files: (await box.call('status')).node_counts.file,
      report: true,
    });
  });
});

test('with no daemon', HAS_PYTHON, async (t) => {
  const box = new Sandbox(t, FILES);
  const bin = join(box.base, 'bin');
  mkdirSync(bin);
  symlinkSync(join(DIST, 'ftreekg.cjs'), join(bin, 'ftreekg'));
  const onPath = { PATH: `${bin}:${box.env.PATH}` };

  // Each call starts the engine, so these are one of each form: a question, an id, and neither.
  await t.test('the command gives the same answers', async () => {
    const script = `
unbuilt = failure(kg.stats)[0]
kg.build()
(root / "--fresh é.md").write_text("The zeppelin hangar is locked.", encoding="utf-8")
out = [unbuilt, paths(kg.pack("--zeppelin", k=1, context=2).snippets), kg.node("--fresh é.md")["kind"]]`;
    assert.deepEqual(await python(box, script, onPath), ['no_index', ['--fresh é.md'], 'file']);
  });

  await t.test('a database elsewhere is used where it is', async () => {
    const script = `db = root.parent / "other.sqlite"\nftree_kg.FileTreeKG(root, db).build()\nout = db.exists()`;
    assert.equal(await python(box, script, onPath), true);
  });

  await t.test('FTREEKG_BIN may be a relative path', async () => {
    assert.equal(await python(box, 'out = kg.node("app")["kind"]', { FTREEKG_BIN: 'bin/ftreekg' }), 'directory');
  });

  await t.test('another program of that name is named as the cause', async () => {
    writeTree(bin, { other: '#!/bin/sh\necho "No such option: --json" >&2\nexit 2\n' });
    chmodSync(join(bin, 'other'), 0o755);
    const [, message] = await python(box, 'out = failure(kg.stats)', { FTREEKG_BIN: join(bin, 'other') });
    assert.match(message, /gave no JSON; it may be the Python FTreeKG's[^]*No such option/);
  });

  await t.test('the socket is looked for where the daemon would put it', async () => {
    const printer = `import('${DIST}/client.js').then((client) => console.log(client.socketPath()))`;
    const places = [{ FTREEKG_HOME: join(box.base, 'é'.repeat(60)) }, { FTREEKG_HOME: '', XDG_STATE_HOME: box.base }];
    for (const env of places) {
      const { stdout } = await run(process.execPath, ['-e', printer], {
        env: { ...box.env, HOME: process.env.HOME, ...env },
      });
      assert.equal(await python(box, 'out = str(ftree_kg.daemon.socket_path())', env), stdout.trim());
    }
  });
});

test('its types hold under mypy --strict', needsPython('mypy and kg-rag', 'import mypy, kg_rag'), async () => {
  const { status, stdout } = await run(PYTHON, ['-m', 'mypy', '--cache-dir=/dev/null', 'ftree_kg'], { cwd: PACKAGE });
  assert.equal(status, 0, stdout);
});
