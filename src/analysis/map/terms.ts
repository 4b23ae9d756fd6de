// What ties files that do not link to each other: the names and words that they are about.
import { stemmer } from 'stemmer';
import { remembered } from '../../base/remembered.js';
import { facetsOf } from '../../graph/facets.js';
import { nodeId } from '../../graph/ids.js';
import type { Metadata } from '../../graph/metadata.js';
import { CONCEPT_KINDS, type ConceptKind, slugOf } from '../../search/neighbours.js';
import type { Store } from '../../store/store.js';
import { forEachIndex } from '../digraph/digraph.js';
import type { EdgeTable } from './edge-table.js';
import type { NodeTable } from './node-table.js';

/** Of a longer document, so many are taken at even steps. */
const MOST_CHUNKS = 200;
const [MOST_CANDIDATES, MOST_TERMS] = [24, 5];
/** A term that a document has less often than this share of its commonest is only mentioned in passing. */
const LEAST_SHARE = 0.15;
const NAMING_FACETS = ['city', 'album', 'artist'];
const [EXTRACTED, INFERRED] = [0, 1];

/** A word in all its forms. */
interface Term {
  /** For each kind that it was found as, its first spelling and how often. The commonest stands for all. */
  forms: Partial<Record<ConceptKind, { label: string; count: number }>>;
  /** How many documents have it, and how many files have it among their most telling. */
  documents: number;
  votes: number;
}

interface Mention {
  term: Term;
  count: number;
  isPassing?: boolean;
  /** These two are as in `EdgeTable.add`. */
  doubt: number;
  place: number;
}

const keyOf = remembered((label) => slugOf(label).split('-').map(stemmer).join('-'));
const telling = (mentions: Mention[]): Mention[] => mentions.filter(({ isPassing }) => !isPassing).slice(0, MOST_TERMS);
const distinct = (mentions: Mention[]): Mention[] =>
  mentions.filter(({ term }, at) => mentions.findIndex((one) => one.term === term) === at);

let months: Intl.DateTimeFormat | undefined;

function monthOf({ taken_at }: Metadata): string | undefined {
  const [, year, month] = /^(\d{4}):(\d\d)/.exec(typeof taken_at === 'string' ? taken_at : '') ?? [];
  if (year === undefined) return undefined;
  months ??= new Intl.DateTimeFormat('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });
  return months.format(Date.UTC(Number(year), Number(month) - 1));
}

/** A term becomes a node if it is among the most telling of two or more files. */
export class Terms {
  private readonly byKey = new Map<string, Term>();
  private readonly files: { node: number; stated: Mention[]; found: Mention[] }[] = [];
  private documents = 0;

  constructor(private readonly store: Store) {}

  /** Files must come in the order of their nodes. */
  addFile(node: number, metadata: Metadata, documentId: number | null): void {
    const stated: Mention[] = [];
    const state = (kind: ConceptKind, label: string | undefined, doubt: number): void => {
      if (label && keyOf(label)) stated.push({ term: this.term(kind, label), count: 1, doubt, place: 0 });
    };
    for (const [facet, name] of facetsOf(metadata)) {
      // The town is the nearest to a position.
      if (NAMING_FACETS.includes(facet)) state('entity', name, facet === 'city' ? INFERRED : EXTRACTED);
    }
    state('topic', monthOf(metadata), EXTRACTED);
    const found = documentId === null ? [] : this.mentionsIn(documentId);
    if (stated.length + found.length > 0) this.files.push({ node, stated, found });
  }

  async addTo(nodes: NodeTable, edges: EdgeTable): Promise<void> {
    const { files, documents } = this;
    const isShared = ({ term }: Mention): boolean =>
      term.documents > 1 && term.documents <= Math.max(3, documents * 0.6);
    const worth = ({ term, count }: Mention): number => Math.sqrt(count) * Math.log(1 + documents / term.documents);
    await forEachIndex(
      files.length,
      (at) => {
        const file = files[at] as (typeof files)[number];
        file.found = file.found.filter(isShared).sort((a, b) => worth(b) - worth(a));
        for (const { term } of distinct([...file.stated, ...telling(file.found)])) term.votes++;
      },
      64,
    );
    const isChosen = ({ term }: Mention): boolean => term.votes > 1;
    await forEachIndex(
      files.length,
      (at) => {
        const { node, stated, found } = files[at] as (typeof files)[number];
        const shared = found.filter(isChosen);
        // A term in passing is better than none.
        const own = telling(shared).length > 0 ? telling(shared) : shared.slice(0, 1);
        const chosen = distinct([...stated.filter(isChosen), ...own]);
        for (const { term, doubt, place } of chosen) {
          const [name, { label }] = Object.entries(term.forms).reduce((a, b) => (b[1].count > a[1].count ? b : a));
          const kind = name as ConceptKind;
          const other = nodes.addOther({ node_id: nodeId(kind, slugOf(label)), kind, label, source_path: '' });
          edges.add(node, CONCEPT_KINDS[kind].relation, other, doubt, place);
        }
      },
      64,
    );
  }

  private term(kind: ConceptKind, label: string): Term {
    const term = this.byKey.get(keyOf(label)) ?? { forms: {}, documents: 0, votes: 0 };
    this.byKey.set(keyOf(label), term);
    (term.forms[kind] ??= { label, count: 0 }).count++;
    return term;
  }

  /** The commonest first. */
  private mentionsIn(documentId: number): Mention[] {
    const chunks = this.store.mapRows.chunkSample(documentId, MOST_CHUNKS);
    const places = new Map(chunks.map(({ id, line, page }) => [id, page === null ? (line ?? 0) : -page]));
    const mentions = new Map<Term, Mention>();
    for (const { id, concepts } of this.store.documents.concepts([...places.keys()])) {
      for (const kind of ['entity', 'topic', 'keyword'] as const) {
        for (const label of concepts[CONCEPT_KINDS[kind].list].filter(keyOf)) {
          const term = this.term(kind, label);
          const mention = mentions.get(term) ?? { term, count: 0, doubt: INFERRED, place: places.get(id) as number };
          if (mention.count++ === 0) term.documents++;
          mentions.set(term, mention);
        }
      }
    }
    this.documents++;
    const commonest = [...mentions.values()].sort((a, b) => b.count - a.count).slice(0, MOST_CANDIDATES);
    for (const one of commonest) one.isPassing = one.count < LEAST_SHARE * (commonest[0] as Mention).count;
    return commonest;
  }
}
