import { open, rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import * as z from 'zod';
import { cypher, cypherBatches } from '../../analysis/exports/cypher.js';
import { graphJson } from '../../analysis/exports/graph-json.js';
import { graphml } from '../../analysis/exports/graphml.js';
import { type Records, recordsOf } from '../../analysis/exports/records.js';
import { storedJson, withStoredGraph } from '../../analysis/exports/stored.js';
import { withGraph } from '../../analysis/map/kept-graph.js';
import { writing } from '../../base/writing.js';
import { sealed } from '../../base/export-mark.js';
import { contributedGraph } from '../../knowledge/graph.js';
import { drain } from '../../sync/barrier.js';
import { type Command, text } from '../command.js';
import { freshness } from '../freshness.js';
import type { FileFormat } from './api.js';

const BLOCK_CHARACTERS = 128 * 1024;

type MapFormat = Exclude<FileFormat, 'json' | 'sealed-json'>;

const WRITERS: Record<MapFormat, (records: Records, graphName: string) => Iterable<string>> = {
  'graph-json': (records) => sealed('json', inBlocks(graphJson(records))),
  graphml: (records) => sealed('xml', inBlocks(graphml(records))),
  cypher: (records, graphName) => sealed('cypher', inBlocks(cypher(records, graphName))),
  'cypher-batches': (records, graphName) => inBlocks(cypherBatches(records, graphName)),
};
const FORMATS = ['json', 'sealed-json', ...Object.keys(WRITERS)] as FileFormat[];

/** The event loop turns while each block is written, and the whole is never one string. */
function* inBlocks(pieces: Iterable<string>): Generator<string> {
  let block = '';
  for (const piece of pieces) {
    if ((block += piece).length < BLOCK_CHARACTERS) continue;
    yield block;
    block = '';
  }
  yield block;
}

async function writeNew(path: string, blocks: Iterable<string>, signal?: AbortSignal): Promise<void> {
  const file = await open(path, 'wx');
  try {
    for (const block of blocks) await file.appendFile(block, { signal });
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  } finally {
    await file.close();
  }
}

export const exportFile: Command<'export.file'> = {
  params: z.object({
    format: z.enum(FORMATS, `one of ${FORMATS.join(', ')}`),
    out: text(4096).min(1, "a file's path"),
    graph_name: text(4096).min(1, 'a name').optional(),
  }),
  async run(host, { format, out, graph_name }) {
    await drain(host, 'content');
    const { index } = host;
    const [path, { notes }] = [resolve(index.root, out), freshness(index)];
    const write = (blocks: Iterable<string>): Promise<void> => writing(path, () => writeNew(path, blocks, host.signal));
    if (format === 'json' || format === 'sealed-json') {
      return withStoredGraph(index, host.signal, async (graph) => {
        const blocks = inBlocks(storedJson(graph, format !== 'json'));
        await write(format === 'json' ? blocks : sealed('json', blocks));
        return { nodes: graph.nodes.size, edges: graph.edges.size, hyperedges: graph.hyperedges.length, notes };
      });
    }
    return withGraph(index, async (graph) => {
      const records = await recordsOf(graph, (await contributedGraph(index)).nodes);
      await write(WRITERS[format](records, graph_name ?? index.root));
      return { ...records.counts, notes };
    });
  },
};
