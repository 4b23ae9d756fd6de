import { basename } from 'node:path';
import { bar, formatCount, formatSize } from '../base/format.js';
import { codeBlock, table } from '../base/markdown.js';
import { nameOf } from '../base/paths.js';
import { type Entry, isFolder, ROOT_ID } from '../store/entries.js';
import type { Store } from '../store/store.js';

const BAR_CELLS = 20;
const TREE_DEPTH = 3;
const TREE_CHILDREN = 12;

function sizeChart(store: Store): string[] {
  const sizes = store.tallies.sizeByTopFolder();
  const largest = sizes[0]?.bytes || 1;
  const width = sizes.reduce((widest, { top }) => Math.max(widest, Math.min(40, top.length)), 0);
  return sizes.map(
    ({ top, bytes }) => `${top.padEnd(width)}  ${bar(bytes / largest, BAR_CELLS)}  ${formatSize(bytes).padStart(9)}`,
  );
}

function label({ path, kind, size, target }: Entry): string {
  if (isFolder(kind)) return `${nameOf(path)}/`;
  return kind === 'symlink' ? `${nameOf(path)} -> ${target}` : `${nameOf(path)} (${formatSize(size)})`;
}

function treeLines(store: Store, folderId: number, depth: number, indent: string): string[] {
  const { first, total } = store.entries.leadingChildren(folderId, TREE_CHILDREN);
  const hidden = total - first.length;
  const lines = first.flatMap((entry, at) => {
    const last = at === first.length - 1 && hidden === 0;
    const opens = isFolder(entry.kind) && depth < TREE_DEPTH;
    const inside = opens ? treeLines(store, entry.id, depth + 1, indent + (last ? '    ' : '│   ')) : [];
    return [`${indent}${last ? '└──' : '├──'} ${label(entry)}`, ...inside];
  });
  return hidden > 0 ? [...lines, `${indent}└── … (${hidden} more)`] : lines;
}

/** FTreeKG's analysis, as Markdown. */
export function analysisReport(store: Store): string {
  const stats = store.stats();
  const counted = (counts: Record<string, number>): string[][] =>
    Object.entries(counts).map(([name, count]) => [name, formatCount(count)]);
  const summary = counted({
    'Total paths': store.tallies.nodeCount,
    'Total links': stats.total_edges,
    Files: stats.node_counts.file ?? 0,
    Directories: stats.node_counts.directory ?? 0,
    Symlinks: stats.node_counts.symlink ?? 0,
  });
  const blocks = [
    '# FileTreeKG Analysis',
    '## Summary',
    table(['Metric', 'Value'], [...summary, ['Total size (files)', formatSize(stats.total_size_bytes)]]),
    '## Size by top-level directory',
    codeBlock(sizeChart(store)),
    `## Directory tree (depth ≤ ${TREE_DEPTH})`,
    codeBlock([`${basename(store.layout.root)}/`, ...treeLines(store, ROOT_ID, 1, '')]),
    '## Path breakdown',
    table(['Kind', 'Count'], counted(stats.node_counts)),
    '## Link breakdown',
    table(['Relation', 'Count'], counted(stats.edge_counts)),
  ];
  return `${blocks.join('\n\n')}\n`;
}
