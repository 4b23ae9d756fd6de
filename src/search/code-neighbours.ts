// The calls, bases and imports of a symbol, followed through stubs to the definitions at their ends.
import { CONFIDENCE_SCORES, CONFIDENCES } from '../graph/code.js';
import type { GraphEdge, GraphNode, Relation } from '../graph/types.js';
import type { TieRow, UseRelation } from '../store/code-ties.js';
import type { Store } from '../store/store.js';
import { isAside } from './ranking/code/standing.js';

export const USE_RELATIONS: readonly UseRelation[] = ['INHERITS', 'CALLS', 'IMPORTS'];
/** A hub is used in thousands of files, and only a few of them can be shown. */
const MOST_FILES = 40;
const MOST_ENDS = 200;

/** The sure before the guessed, source before tests, and of those that lead out and in, one of each in turn. */
export function usesAround(store: Store, node: GraphNode, relations: readonly Relation[]): GraphEdge[] {
  const { codeGraph, symbolSearch } = store;
  const id = codeGraph.withId(node.node_id)?.id;
  if (id === undefined) return [];
  const users = symbolSearch.filesUsing(id, MOST_FILES);
  const ranked = (relation: UseRelation, rows: TieRow[], isOut: boolean): { edge: GraphEdge; order: number }[] => {
    const rowOf = new Map(rows.slice(0, MOST_ENDS).map((row) => [row.id, row]));
    const ends = codeGraph.nodes([...rowOf.keys()]).filter((end) => end.id !== id && end.node.kind !== 'symbol');
    const weighed = ends.map(({ id: end, node: { node_id, source_path } }) => {
      const row = rowOf.get(end) as TieRow;
      const confidence = CONFIDENCES[row.confidence] ?? 'AMBIGUOUS';
      const [source_id, target_id] = isOut ? [node.node_id, node_id] : [node_id, node.node_id];
      const how = {
        confidence,
        confidence_score: CONFIDENCE_SCORES[confidence],
        lines: JSON.parse(row.lines) as number[],
      };
      const doubt = 2 * Number(confidence === 'AMBIGUOUS') + Number(isAside(source_path));
      return { edge: { source_id, target_id, relation, ...how }, doubt };
    });
    return weighed
      .sort((a, b) => a.doubt - b.doubt)
      .map(({ edge, doubt }, at) => ({ edge, order: doubt * MOST_ENDS + at }));
  };
  return USE_RELATIONS.filter((relation) => relations.includes(relation))
    .flatMap((relation) => [
      ...ranked(relation, codeGraph.ties.outOf(id, relation), true),
      ...ranked(relation, codeGraph.ties.into(id, relation, users), false),
    ])
    .sort((a, b) => a.order - b.order)
    .map(({ edge }) => edge);
}
