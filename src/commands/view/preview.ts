import * as z from 'zod';
import { Failure } from '../../base/errors.js';
import { canonicalPath } from '../../base/files.js';
import { absolutePath, extensionOf, nameOf } from '../../base/paths.js';
import { documentFormatOf } from '../../extract/docs/formats.js';
import { isSecretPath } from '../../extract/docs/secrets.js';
import { extractorFor } from '../../extract/registry.js';
import type { GraphNode } from '../../graph/types.js';
import { currentKnowledge } from '../../knowledge/follow.js';
import { nodeWithId } from '../../search/neighbours.js';
import { SourceTexts } from '../../search/source-text.js';
import { ordinalIn } from '../../store/document-graph.js';
import type { Entry } from '../../store/entries.js';
import type { Store } from '../../store/store.js';
import { catchUp } from '../../sync/barrier.js';
import type { TreeIndex } from '../../sync/tree-index.js';
import { type Command, count, text } from '../command.js';
import { freshness } from '../freshness.js';
import type { PreviewBody } from './api.js';

const MOST = { lines: 300, linesBefore: 40, characters: 500, passages: 8, entries: 200 };
const PACKED_FORMATS = ['pdf', 'docx', 'xlsx'];

const nothing = (reason: string): PreviewBody => ({ shows: 'nothing', reason });

function entriesIn({ entries, graph }: Store, folder: Entry): PreviewBody {
  const { first, total } = entries.leadingChildren(folder.id, MOST.entries);
  const nodes = new Map(graph.nodes(first.map(({ id }) => id)).map((node) => [node.source_path, node]));
  return { shows: 'entries', entries: first.flatMap(({ path }) => nodes.get(path) ?? []), total };
}

function passagesFrom({ documentGraph }: Store, file: Entry, node: GraphNode): PreviewBody {
  const first = node.kind === 'chunk' ? ordinalIn(node.node_id) : 0;
  const passages = Array.from({ length: MOST.passages }, (_, at) => documentGraph.part(file.id, 'chunk', first + at));
  return { shows: 'passages', passages: passages.filter((passage) => passage !== undefined) };
}

async function linesAround(root: string, path: string, line: number): Promise<PreviewBody> {
  const all = await new SourceTexts(root).linesOf(path);
  if (all.length === 0) return nothing('It is too large to show, or can no longer be read.');
  const start = Math.max(0, Math.min(line - 1 - MOST.linesBefore, all.length - MOST.lines));
  const lines = all
    .slice(start, start + MOST.lines)
    .map((whole) => (whole.length > MOST.characters ? `${whole.slice(0, MOST.characters)}…` : whole));
  return { shows: 'lines', lines, first_line: start + 1, total_lines: all.length };
}

/** Text is shown only from a file whose text the index has, so what the index keeps out stays out. */
async function bodyOf({ store, root, settings }: TreeIndex, node: GraphNode, line: number): Promise<PreviewBody> {
  const entry = store.entries.at(node.source_path);
  if (!entry) return nothing('It is not in a file of this tree.');
  if (entry.kind === 'symlink') return nothing(`It is a link to ${entry.target}, and links are not followed.`);
  if (entry.kind !== 'file') return entriesIn(store, entry);
  const [name, path] = [nameOf(entry.path), absolutePath(root, entry.path)];
  if (isSecretPath(path)) return nothing('It may hold secrets, so it is not read.');
  if (canonicalPath(path) !== path) return nothing('It now lies behind a link, and links are not followed.');
  if (entry.size === 0) return nothing('It is empty.');
  if (extractorFor(name)?.name === 'image') return { shows: 'image' };
  if (!settings.values.content) return nothing('Contents are not read here. `ftreekg build --content` turns that on.');
  const { documentId, problem } = store.extractions.of(entry.id) ?? {};
  if (documentId === undefined) {
    if (store.pendingContent.has(entry.id)) return nothing('It has not been read yet.');
    return nothing(problem ? `It was not read: ${problem}.` : 'It holds no text.');
  }
  const isPacked = extractorFor(name) !== undefined || PACKED_FORMATS.includes(documentFormatOf(extensionOf(name)));
  return isPacked ? passagesFrom(store, entry, node) : linesAround(root, entry.path, line);
}

export const viewPreview: Command<'view.preview'> = {
  params: z.object({ id: text(8192), line: count(Number.MAX_SAFE_INTEGER).optional() }),
  quick: true,
  async run(host, { id, line }) {
    await catchUp(host);
    const { index } = host;
    await currentKnowledge(index);
    const node = nodeWithId(index.store, id);
    if (!node) throw new Failure('not_found', `${id} is not in the index. It may have been deleted or renamed.`);
    return { node, ...(await bodyOf(index, node, line ?? node.lineno ?? 1)), ...freshness(index) };
  },
};
