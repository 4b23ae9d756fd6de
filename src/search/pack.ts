import { formatSize, printable } from '../base/format.js';
import { codeBlock, inlineCode } from '../base/markdown.js';
import { metadataFacts } from '../graph/describe.js';
import type { RankedNode } from '../graph/types.js';

/** Errs high: paths and numbers take more tokens a character than prose does, and other scripts more still. */
export function estimateTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / 2);
}

/** The lines of FTreeKG's snippet for a node. */
export function snippetLines({ kind, source_path, size_bytes, docstring, metadata }: RankedNode): string[] {
  const facts = kind === 'file' ? metadataFacts(metadata) : [];
  return [
    `${kind}: ${source_path}`,
    ...(size_bytes > 0 ? [`size: ${formatSize(size_bytes)}`] : []),
    ...docstring.split('\n'),
    ...facts.map(([key, text]) => `${key}: ${text}`),
  ];
}

/** Markdown for as many of the nodes as the budget of tokens holds, best first. */
export function packNodes(
  question: string,
  ranked: RankedNode[],
  budget: number = Infinity,
): { nodes: RankedNode[]; markdown: string } {
  const title = `# ${printable(question)}\n`;
  let markdown = estimateTokens(title) <= budget ? title : '';
  const nodes: RankedNode[] = [];
  for (const node of ranked) {
    const heading = `## ${inlineCode(node.source_path)} (score ${node.score.toFixed(2)})`;
    const longer = `${markdown}\n${heading}\n\n${codeBlock(snippetLines(node))}\n`;
    if (estimateTokens(longer) > budget) break;
    markdown = longer;
    nodes.push(node);
  }
  return { nodes, markdown };
}
