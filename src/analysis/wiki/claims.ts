// What the wiki said of the graph when it was last updated, kept so that a later graph can be held against it.
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { constants } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { forEachSliced, inPages, sliced } from '../../base/slices.js';
import { CONFIDENCES } from '../../graph/code.js';
import { CONTRADICTION_TYPES, type Contradiction, SEVERITIES } from '../../graph/wiki.js';
import { CLAIMS } from './folder.js';
import type { Site } from './site.js';

const MOST_CLAIMS_A_NODE = 500;
const MOST_RECORDED = 1000;

/** An edge from the node: its target's id, its relation, its confidence, and whether it was contributed. */
const claim = z.tuple([z.string(), z.string(), z.enum(CONFIDENCES), z.boolean()]);
const claimant = z.object({
  id: z.string(),
  kind: z.string(),
  label: z.string(),
  path: z.string(),
  claims: z.array(claim),
});
const recorded = z.array(
  z.object({
    ...{
      type: z.enum(CONTRADICTION_TYPES),
      severity: z.enum(SEVERITIES),
      node_a: z.string(),
      node_b: z.string().nullable(),
    },
    ...{ old_claim: z.string(), new_claim: z.string(), source: z.string(), contributed: z.boolean() },
  }),
);

export type Claim = z.infer<typeof claim>;
export type Claimant = z.infer<typeof claimant>;

export interface Baseline {
  claimants: Map<string, Claimant>;
  /** What the update that wrote it found against the one before. */
  found: Contradiction[];
}

/** A line that cannot be read, as after a merge, claims nothing. */
function* linesOf(bytes: Buffer): Generator<unknown> {
  for (let start = 0, end; (end = bytes.indexOf(10, start)) >= 0; start = end + 1) {
    try {
      yield JSON.parse(bytes.toString('utf8', start, end));
    } catch {
      continue;
    }
  }
}

export async function readBaseline(folder: string): Promise<Baseline | undefined> {
  const flag = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
  const bytes = await readFile(join(folder, CLAIMS), { flag }).catch(() => undefined);
  if (!bytes) return undefined;
  const baseline: Baseline = { claimants: new Map(), found: [] };
  for await (const line of sliced(linesOf(bytes))) {
    const one = claimant.safeParse(line).data;
    if (one) baseline.claimants.set(one.id, one);
    else baseline.found = recorded.safeParse(line).data ?? baseline.found;
  }
  return baseline;
}

function claimantOf({ survey: { graph } }: Site, node: number): Claimant {
  const { nodes, edges } = graph;
  const own = graph.edgesAt(node).filter((edge) => edges.source(edge) === node && graph.role(edge) === 'tie');
  const claims = [...own.subarray(0, MOST_CLAIMS_A_NODE)].map((edge): Claim => [
    nodes.id(edges.target(edge)),
    edges.relation(edge),
    edges.confidence(edge),
    edges.isContributed(edge),
  ]);
  return { id: nodes.id(node), kind: nodes.kind(node), label: nodes.label(node), path: nodes.path(node), claims };
}

/** With the same claims as before it writes nothing, and so what was found last time is still on record. */
export async function writeBaseline(site: Site, before: Baseline | undefined, found: Contradiction[]): Promise<void> {
  const lines = [JSON.stringify(found.slice(0, MOST_RECORDED))];
  let isSame = before?.claimants.size === site.nodeTopics.size;
  await forEachSliced([...Int32Array.from(site.nodeTopics.keys()).sort()], (node) => {
    const one = claimantOf(site, node);
    lines.push(JSON.stringify(one));
    isSame &&= lines.at(-1) === JSON.stringify(before?.claimants.get(one.id));
  });
  if (isSame) return;
  const path = join(site.place.folder, CLAIMS);
  const draft = `${path}.${process.pid}.tmp`;
  await rm(draft, { force: true });
  const blocks = function* (): Generator<string> {
    for (const page of inPages(lines)) yield `${page.join('\n')}\n`;
  };
  await writeFile(draft, blocks(), { flag: 'wx' });
  await rename(draft, path);
}
