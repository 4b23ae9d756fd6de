import { formatSize } from '../base/format.js';
import { metadataFacts } from '../graph/describe.js';
import { cameraName } from '../graph/facets.js';
import type { RankedNode } from '../graph/types.js';
import type { DescribedNode } from '../store/graph.js';
import type { Store } from '../store/store.js';

const SNIPPET_LENGTH = 200;

/** An entry's place in an answer. */
export interface Hit extends Pick<RankedNode, 'score' | 'matched_by'> {
  id: number;
  /** In place of the usual one. */
  snippet?: string;
}

function clockTime(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

/** The few facts that tell one hit from the next. `why` and `pack` give them all. */
function snippetOf({ kind, size_bytes, metadata }: DescribedNode): string {
  const facts = new Map(metadataFacts(metadata));
  if (kind !== 'file') return kind === 'symlink' ? `symlink to ${facts.get('target')}` : kind;
  const parts = [
    formatSize(size_bytes),
    facts
      .get('taken_at')
      ?.slice(0, 16)
      .replace(/:(\d\d):/, '-$1-') ?? facts.get('year'),
    cameraName(facts.get('camera_make'), facts.get('camera_model')),
    ...['city', 'country', 'artist', 'author', 'album'].map((key) => facts.get(key)),
    facts.get('title') ?? facts.get('description'),
    typeof metadata.duration === 'number' && clockTime(metadata.duration),
    facts.has('pages') && `${facts.get('pages')} pp.`,
  ];
  return parts.filter(Boolean).join(', ').slice(0, SNIPPET_LENGTH);
}

/** Undefined if the entry has gone meanwhile. */
export function rankedNode({ graph }: Store, { id, score, matched_by, snippet }: Hit): RankedNode | undefined {
  const node = graph.described(id);
  return node && { ...node, score, snippet: snippet ?? snippetOf(node), matched_by };
}
