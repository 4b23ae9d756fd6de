import { parentOf } from '../../base/paths.js';
import type { Confidence } from '../../graph/code.js';
import type { Location } from './resolver.js';

/** A name with more definitions than this says nothing of which is meant. */
const MOST_AMBIGUOUS = 3;

export interface Match {
  to: Location;
  confidence: Confidence;
}

/** How many leading folders two paths share. */
export function nearness(a: string, b: string): number {
  const [ours, theirs] = [parentOf(a).split('/'), parentOf(b).split('/')];
  const differing = ours.findIndex((folder, at) => folder !== theirs[at]);
  return differing < 0 ? ours.length + Number(ours.length === theirs.length) : differing;
}

/** A match on name alone: the only candidate is inferred, and else the nearest few are ambiguous. */
export function guessByName(from: string, candidates: readonly Location[]): Match[] {
  if (candidates.length <= 1) return candidates.map((to) => ({ to, confidence: 'INFERRED' }));
  const scores = candidates.map(({ path }) => nearness(from, path));
  const best = scores.reduce((most, score) => Math.max(most, score));
  const nearest = candidates.filter((_, at) => scores[at] === best);
  return nearest.length > MOST_AMBIGUOUS ? [] : nearest.map((to) => ({ to, confidence: 'AMBIGUOUS' }));
}
