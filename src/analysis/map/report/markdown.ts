// The report, with stratum's sections.
import { formatCount, plural } from '../../../base/format.js';
import { inlineCode, table } from '../../../base/markdown.js';
import { provenanceOf } from '../../../graph/contributed.js';
import type { Connection, Doubt, MapNode, MapReport, MapStats, Place } from '../../../graph/map.js';
import { percent, placeText, PLAIN, statsLines, trustText } from '../../../graph/map-text.js';

const SORTS: Record<string, string> = {
  ...{ code: 'code file', document: 'document', paper: 'PDF' },
  ...{ image: 'image', recording: 'recording', other: 'other file' },
};
/** With fewer files than this, reading them is quicker than a map. */
const FEWEST_FILES = 5;

const placed = (place: Place): string => (place.source_path === '' ? '' : inlineCode(placeText(PLAIN, place)));
const marked = (text: string, node: MapNode): string =>
  inlineCode(text) + (node.contributed ? ` (${provenanceOf(node)})` : '');
export const named = (node: MapNode): string => marked(node.label, node);
const bullets = (lines: string[]): string[] => (lines.length > 0 ? [lines.map((line) => `- ${line}`).join('\n')] : []);
const listed = (names: string[], total: number): string =>
  names.join(', ') + (total > names.length ? ` and ${formatCount(total - names.length)} more` : '');

function connectionText({ source, target, edge }: Connection): string {
  const ends = target.source_path === '' || target.source_path === edge.source_path ? '' : ` in ${placed(target)}`;
  return `${named(source)} ${edge.relation} ${named(target)}${ends} (${[trustText(edge), placed(edge)].filter(Boolean).join(', ')})`;
}

/** Those that share a label go by their place too. */
function namedApart(nodes: MapNode[], among = nodes): string[] {
  const hasTwin = (node: MapNode): boolean => among.some((other) => other !== node && other.label === node.label);
  return nodes.map((node) => (hasTwin(node) && node.source_path ? `${named(node)} in ${placed(node)}` : named(node)));
}

function doubtText(doubt: Doubt): string {
  const others = namedApart(doubt.alternatives, [doubt.target, ...doubt.alternatives]);
  return connectionText(doubt) + (others.length > 0 ? `\n  - Or: ${others.join(', ')}.` : '');
}

function hyperedgeText(one: MapReport['hyperedges'][number]): string {
  // The label of a found one already names its first node.
  const said = one.contributed ? 0 : 1;
  const members = listed(namedApart(one.nodes.slice(said)), one.node_ids.length - said);
  return `${inlineCode(one.label)} (${one.relation}, ${trustText(one)}): ${members}`;
}

function corpusLines({ files }: MapStats, hasTies: boolean): string[] {
  const total = Object.values(files).reduce((a, b) => a + b, 0);
  const counts = Object.entries(SORTS).flatMap(([sort, name]) => (files[sort] ? plural(files[sort], name) : []));
  return [
    total === 0 ? 'There are no files.' : `${plural(total, 'file')}: ${counts.join(', ')}`,
    ...(total > 0 && !hasTies ? ['No file is tied to another, so the communities only follow the folders.'] : []),
    ...(hasTies && total < FEWEST_FILES ? ['These are few enough to read whole.'] : []),
  ];
}

export function reportMarkdown(name: string, report: MapReport): string {
  const { stats, god_nodes, communities, hyperedges } = report;
  const section = (title: string, blocks: string[], after: string[] = []): string[] => [
    `## ${title}`,
    ...(blocks.length > 0 ? [...blocks, ...after] : ['None.']),
  ];
  const rows = (header: string[], cells: string[][]): string[] => (cells.length > 0 ? [table(header, cells)] : []);
  const rest = (shown: number, total: number, where: string): string[] =>
    total > shown ? [`${formatCount(total - shown)} more ${where}.`] : [];
  const blocks = [
    `# Graph Report: ${inlineCode(name)}`,
    ...section('Corpus Check', bullets(corpusLines(stats, god_nodes.length > 0))),
    ...section('Summary', bullets(statsLines(stats))),
    ...section(
      'God Nodes',
      rows(
        ['Node', 'Kind', 'Ties', 'In', 'Out', 'Where'],
        god_nodes.map((node) => [
          named(node),
          node.kind,
          ...[node.degree, node.used_by, node.uses].map((count) => formatCount(count)),
          placed(node),
        ]),
      ),
    ),
    ...section(
      'Surprising Connections',
      bullets(report.surprising_connections.map((one) => `${connectionText(one)}\n  - Why: ${one.reason}.`)),
    ),
    ...section(
      'Hyperedges',
      bullets(hyperedges.map(hyperedgeText)),
      rest(hyperedges.length, report.total_hyperedges, 'are shown with a higher `--top`'),
    ),
    ...section(
      'Communities',
      rows(
        ['Id', 'Label', 'Nodes', 'Cohesion', 'Chief nodes'],
        communities.map(({ id, label, size, cohesion, nodes }) => [
          String(id),
          inlineCode(label),
          formatCount(size),
          percent(cohesion),
          [...new Set(nodes.map(named))].slice(0, 5).join(', '),
        ]),
      ),
      rest(communities.length, stats.communities, 'are in `ftreekg communities`'),
    ),
    ...section('Ambiguous Edges', bullets(report.ambiguous_edges.map(doubtText)), [
      `${plural(stats.confidence.AMBIGUOUS, 'edge is', 'edges are')} ambiguous in all.`,
    ]),
    ...section(
      'Knowledge Gaps',
      bullets(
        report.knowledge_gaps.map(
          ({ gap, reason, nodes, total }) =>
            `${reason}: ${listed(
              nodes.map((node) => marked(gap === 'isolated' ? node.source_path : node.label, node)),
              total,
            )}`,
        ),
      ),
    ),
    ...section(
      'Suggested Questions',
      bullets(
        report.suggested_questions.map(
          ({ question, why, command }) => `**${question}** ${why}\n  ${inlineCode(command)}`,
        ),
      ),
    ),
  ];
  return `${blocks.join('\n\n')}\n`;
}
