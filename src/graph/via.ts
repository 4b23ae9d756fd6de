import type { RankedNode, Relation } from './types.js';

type Via = NonNullable<RankedNode['via']>;

/** What a node is to the one that it was reached from, by the way that the edge leads. */
const WORDING: Partial<Record<Relation, Record<'out' | 'in', string>>> = {
  CALLS: { out: 'called by', in: 'calls' },
  INHERITS: { out: 'base of', in: 'inherits from' },
  IMPORTS: { out: 'imported by', in: 'imports' },
  RATIONALE_FOR: { out: 'explained by', in: 'explains' },
};

/** Why a node was added. @param from the other node, as it is to be shown */
export function reasonOf({ relation, direction, confidence = 'EXTRACTED' }: Via, from: string): string {
  const wording = direction && WORDING[relation]?.[direction];
  if (!wording) return `${relation} with ${from}`;
  return `${relation}: ${wording} ${from}${confidence === 'EXTRACTED' ? '' : `, ${confidence.toLowerCase()}`}`;
}
