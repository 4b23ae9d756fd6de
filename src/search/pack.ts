import { citationOf, formatSize, printable } from '../base/format.js';
import { codeBlock, inlineCode, textBlock } from '../base/markdown.js';
import { metadataFacts } from '../graph/describe.js';
import type { RankedNode } from '../graph/types.js';
import { shortened } from './hits.js';

/** A passage that does not fit is cut, if this much of it would be left. */
const SHORTEST_CUT = 80;

/**
 * Errs high for any common tokenizer: a token for each four letters of a word, for each other sign, and for each two
 * bytes outside ASCII, and never fewer than one for three bytes.
 */
export function estimateTokens(text: string): number {
  const pieces = text.match(/[A-Z]?[a-z]{1,4}| {2,4}|[^ \x80-\uffff]/g)?.length ?? 0;
  const wideBytes = Buffer.byteLength(text.replace(/[^\x80-\uffff]+/g, ''));
  return Math.ceil(Math.max(pieces + wideBytes / 2, Buffer.byteLength(text) / 3));
}

/** FTreeKG's lines for a path. */
function pathLines({ kind, source_path, name, size_bytes, docstring, metadata }: RankedNode): string[] {
  const facts = kind === 'file' ? metadataFacts(metadata) : [];
  return [
    `${kind}: ${source_path || name}`,
    ...(size_bytes > 0 ? [`size: ${formatSize(size_bytes)}`] : []),
    ...docstring.split('\n').filter(Boolean),
    ...facts.map(([key, text]) => `${key}: ${text}`),
  ];
}

export const contentOf = (node: RankedNode): string => node.text ?? pathLines(node).join('\n');

function blockOf(node: RankedNode): string {
  const { score, heading_trail: trail = [], text, via } = node;
  const how = via ? `${via.relation} with ${inlineCode(via.node_id)}` : `score ${score.toFixed(2)}`;
  const parts = [
    `## ${inlineCode(citationOf(node))} (${how})`,
    trail.length > 0 && inlineCode(trail.join(' > ')),
    text === undefined ? codeBlock(pathLines(node)) : textBlock(text),
  ];
  return `\n${parts.filter(Boolean).join('\n\n')}\n`;
}

/** The node, or as much of it as is worth having, within so many tokens. */
function fitted(node: RankedNode, room: number): RankedNode | undefined {
  if (estimateTokens(blockOf(node)) <= room) return node;
  for (
    let length = Math.min(node.text?.length ?? 0, 3 * room);
    length >= SHORTEST_CUT;
    length = Math.floor(length * 0.9)
  ) {
    const cut = shortened(node, length);
    if (estimateTokens(blockOf(cut)) <= room) return cut;
  }
  return undefined;
}

/** Markdown for as many of the nodes as the budget of tokens holds, best first. */
export function packNodes(
  question: string,
  ranked: RankedNode[],
  budget: number = Infinity,
): { nodes: RankedNode[]; markdown: string } {
  const title = `# ${printable(question)}\n`;
  let markdown = estimateTokens(title) <= budget / 2 ? title : '';
  let room = budget - estimateTokens(markdown);
  const nodes: RankedNode[] = [];
  for (const node of ranked) {
    const kept = fitted(node, room);
    if (!kept) continue;
    markdown += blockOf(kept);
    room -= estimateTokens(blockOf(kept));
    nodes.push(kept);
  }
  return { nodes, markdown };
}
