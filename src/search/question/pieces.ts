// Cuts a question into what each run of words could be. Whether the question means them so is decided in meaning.ts.
import type { Period } from '../../base/periods.js';
import { dateClauseAt, type DateField } from './dates.js';
import type { Surroundings } from './explicit.js';
import type { ExactFilter } from './filter.js';
import { type Family, formatNamed, type Kind, kindAt, type KindMention } from './kinds.js';
import { nameAt } from './names.js';
import { type AskedOrder, orderAt } from './orders.js';
import { EMPTY_FILE, sizeClauseAt } from './sizes.js';
import { textFrom, type Token, wordCount, wordSet } from './tokens.js';

export const DETERMINERS = wordSet('a an the my our all any every each some those these');
const CONJUNCTIONS = wordSet('and or nor');
const NEGATIONS = wordSet(
  "not except excluding without outside other besides neither weren't aren't wasn't isn't didn't don't",
);
const TAKING_VERBS = wordSet('taken take took shot shoot captured photographed snapped recorded filmed released');
const CHANGING_VERBS = wordSet('modified modify changed change edited edit updated update saved touched');
const DATE_WORDS = wordSet('in from during on dated within');
const TOPIC_WORDS = wordSet(
  'about regarding concerning mentioning mention mentions named called containing contain contains for showing related',
);
/** Words that hold a request together and say nothing of their own. */
const LINKS = wordSet(
  'which what where who show me list find give get see search look want need like please can could would you i we us do does did have has had ' +
    'there is are was were be been it that came come comes made make created written of in from on at by with to into near around during within ' +
    'inside under below beneath off using used but also only just both either than many much number count ever back keep kept stored located ' +
    "dated got here whose size sized of camera cameras phone lens album artist genre trip holiday vacation visit ones i've",
);

type Part =
  | { is: 'link' | 'topic' | 'word' }
  | { is: 'kind'; mention: KindMention }
  | { is: 'order'; order: AskedOrder }
  | { is: 'filter'; filter: ExactFilter; certain?: boolean }
  /** `field` is set when a verb says which date is meant. */
  | { is: 'date'; period: Period; field?: DateField; marked: boolean };

export type Piece = Part & {
  tokens: Token[];
  /** The word before it, passing over determiners. */
  lead: string;
  negated: boolean;
  /** "And", "or" or a comma joins it to the piece before, which is of its own sort. */
  listed: boolean;
  inTopic: boolean;
};

const isLink = (word: string): boolean =>
  [LINKS, DETERMINERS, CONJUNCTIONS, NEGATIONS, TAKING_VERBS, CHANGING_VERBS].some((set) => set.has(word));

export const isMeaningful = ({ is }: Piece): boolean => is !== 'link' && is !== 'topic';

/** The noun that says what is asked for: the first that names a kind of file. "Python" in "python and rust files" counts. */
function findHead(words: string[]): { at: number; mention: KindMention } | undefined {
  for (let at = 0; at < words.length; at++) {
    const mention = kindInList(words, at);
    // "Shot" is the verb unless it is plural, and in "the photos folder" the photos are a name.
    const isName =
      /^(folder|directory)$/.test(words[at + 1] ?? '') ||
      (/^(folder|directory|dir)$/.test(words[at] ?? '') &&
        words.slice(0, at).some((word) => /^(in|under|inside)$/.test(word)));
    if (mention && words[at] !== 'shot' && !isName) return { at, mention };
  }
  return undefined;
}

function kindInList(words: string[], at: number): KindMention | undefined {
  const mention = kindAt(words.slice(at));
  const format = formatNamed(words[at] ?? '');
  if (!format || mention?.length === 2) return mention;
  const next = at + (CONJUNCTIONS.has(words[at + 1] ?? '') ? 2 : 1);
  const later = formatNamed(words[next] ?? '') && kindInList(words, next);
  return later ? { ...later, kind: format, length: 1 } : mention;
}

class Cutter {
  readonly pieces: Piece[] = [];
  private readonly words: string[];
  private readonly head: ReturnType<typeof findHead>;
  private readonly family?: Family;
  private inTopic = false;
  private at = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly around: Surroundings,
    statedKind: Kind | undefined,
  ) {
    this.words = tokens.map(({ text }) => text);
    this.head = findHead(this.words);
    const implied = this.words.some((word) => TAKING_VERBS.has(word) && word !== 'take') ? 'any' : undefined;
    const family = this.head?.mention.kind.family;
    this.family = (family === 'any' ? undefined : family) ?? statedKind?.family ?? family ?? implied;
    while (this.at < tokens.length) this.cutNext();
  }

  /** The links since the last piece that meant something, and that piece. */
  private get recent(): { links: string[]; previous?: Piece } {
    const last = this.pieces.findLastIndex(isMeaningful);
    return {
      links: this.pieces.slice(last + 1).map(({ tokens }) => tokens[0]?.text ?? ''),
      previous: this.pieces[last],
    };
  }

  private cutNext(): void {
    const { links, previous } = this.recent;
    const spoken = links.filter((word) => !DETERMINERS.has(word));
    const joined = spoken.some((word) => CONJUNCTIONS.has(word)) || previous?.tokens.at(-1)?.pause === true;
    const ownLead = spoken.findLast((word) => !CONJUNCTIONS.has(word));
    const lead = ownLead ?? (joined && previous && previous.is !== 'word' ? previous.lead : '');

    const [part, length] = this.read(lead, spoken, previous, joined);
    const sameSort =
      part.is === previous?.is &&
      (part.is !== 'filter' || (previous.is === 'filter' && part.filter.field === previous.filter.field));
    const isNegated = spoken.some((word) => NEGATIONS.has(word));
    const listed = sameSort && joined && !isNegated && !spoken.includes('but');
    const tokens = this.tokens.slice(this.at, (this.at += length));
    this.pieces.push({
      ...part,
      tokens,
      lead,
      listed,
      negated: isNegated || (listed && previous.negated),
      inTopic: this.inTopic,
    });
    const afterHead = this.head !== undefined && this.at > this.head.at;
    if (part.is === 'topic' || (part.is === 'word' && afterHead)) this.inTopic = true;
  }

  private read(lead: string, links: string[], previous: Piece | undefined, joined: boolean): [Part, number] {
    const { at, head, words } = this;
    const word = words[at] ?? '';
    const text = textFrom(this.tokens, at);
    if (at === head?.at) return [{ is: 'kind', mention: head.mention }, head.mention.length];
    const continuesKinds =
      (previous?.is === 'kind' && (joined || links.length === 0)) || links.some((link) => NEGATIONS.has(link));
    const kind =
      continuesKinds && !this.inTopic && word !== 'shot' && !DATE_WORDS.has(lead) ? kindInList(words, at) : undefined;
    if (kind) return [{ is: 'kind', mention: kind }, kind.length];

    const isFree = !this.inTopic || joined || links.some((link) => ['are', 'is', 'sorted'].includes(link));
    const candidates = [
      this.date(text, lead, links, previous),
      isFree ? this.measure(text) : undefined,
      DETERMINERS.has(word) || CONJUNCTIONS.has(word) ? undefined : this.name(lead, previous, links, joined),
    ].filter((candidate) => candidate !== undefined);
    // No reading may run over the head, and of the others the longest is the likeliest.
    const room = head && at < head.at ? head.at - at : Infinity;
    const [best] = candidates.filter(([, length]) => length <= room).sort(([, a], [, b]) => b - a);
    if (best) return best;
    if (TOPIC_WORDS.has(word) && !['search', 'look'].includes(lead)) return [{ is: 'topic' }, 1];
    return [{ is: isLink(word) || (word === 'how' && /^how (many|much)\b/.test(text)) ? 'link' : 'word' }, 1];
  }

  private measure(text: string): [Part, number] | undefined {
    const size = sizeClauseAt(text);
    if (size) return [{ is: 'filter', filter: size.filter }, wordCount(size.text)];
    const ordered = orderAt(text);
    if (ordered) return [{ is: 'order', order: ordered.order }, wordCount(ordered.text)];
    const isFiles = this.head?.mention.kind.name !== 'directory';
    if (isFiles && /^(empty|zero-byte)(?= |$)/.test(text)) return [{ is: 'filter', filter: EMPTY_FILE }, 1];
    const [located, lacking] =
      /^(no )?(?:geotagged|(?:gps|location)(?: data| coordinates| position| tags?)?)(?= |$)/.exec(text) ?? [];
    if (located === undefined || this.family !== 'visual') return undefined;
    const has = { is: 'facet', field: 'gps' } as const;
    const filter: ExactFilter = {
      field: 'gps',
      value: lacking ? 'no' : 'yes',
      condition: lacking ? { is: 'not', of: has } : has,
    };
    return [{ is: 'filter', filter }, wordCount(located)];
  }

  private date(text: string, lead: string, links: string[], previous: Piece | undefined): [Part, number] | undefined {
    const clause = dateClauseAt(text, this.around.calendar);
    if (!clause) return undefined;
    const length = wordCount(clause.text);
    const isMedia = this.family === 'visual' || this.family === 'audio';
    const verb = links.findLast((link) => TAKING_VERBS.has(link) || CHANGING_VERBS.has(link));
    const inherited = previous?.is === 'date' ? previous.field : undefined;
    const field = verb ? (TAKING_VERBS.has(verb) ? 'taken' : 'modified') : inherited;
    const marked =
      clause.marked || DATE_WORDS.has(lead) || field !== undefined || (isMedia && ['of', 'for', 'at'].includes(lead));
    // A bare year is a date beside photos or another filter. In "RFC 2023" it follows a word that owns it.
    const standsAlone =
      /\d{4}|0s$/.test(clause.text) &&
      (isMedia || previous?.is === 'filter') &&
      (previous?.is !== 'word' || !this.inTopic);
    const fitsTopic =
      !this.inTopic || (isMedia && !TOPIC_WORDS.has(lead)) || field !== undefined || (isMedia && lead === 'for');
    if (!(marked || standsAlone) || !fitsTopic || !this.endsAt(this.at + length)) return undefined;
    return [{ is: 'date', period: clause.period, field, marked }, length];
  }

  private name(
    lead: string,
    previous: Piece | undefined,
    links: string[],
    joined: boolean,
  ): [Part, number] | undefined {
    const { tokens, at, family, head, inTopic } = this;
    const adjoins = links.length === 0 || joined;
    const previousField = !adjoins
      ? undefined
      : previous?.is === 'filter'
        ? previous.filter.field
        : previous?.is === 'date'
          ? 'date'
          : undefined;
    const beforeHead = head !== undefined && at < head.at;
    const endsAt = (position: number): boolean => beforeHead || this.endsAt(position);
    const mention = nameAt(
      { tokens, at, lead, previousField, family, beforeHead, inTopic, endsAt },
      this.around.vocabulary,
    );
    // A town called Of, or a folder called "all", does not make those words names.
    if (!mention || (mention.length === 1 && !mention.certain && isLink(this.words[at] ?? ''))) return undefined;
    return [{ is: 'filter', filter: mention.filter, certain: mention.certain }, mention.length];
  }

  /** Whether the word at a position begins something new, and is not the rest of a longer phrase ("2048 bytes"). */
  private endsAt(position: number): boolean {
    const word = this.words[position];
    if (word === undefined || position === this.head?.at || this.tokens[position - 1]?.pause) return true;
    if (isLink(word) || TOPIC_WORDS.has(word) || (this.head && position < this.head.at)) return true;
    const text = textFrom(this.tokens, position);
    const { calendar, vocabulary } = this.around;
    const isName = (): boolean => vocabulary.place(word).known || vocabulary.equipment('camera', word).known;
    return (
      Boolean(dateClauseAt(text, calendar) ?? sizeClauseAt(text) ?? orderAt(text)) ||
      (this.family !== 'other' && isName())
    );
  }
}

/** @param statedKind the kind that an explicit filter has named */
export function cutIntoPieces(tokens: Token[], around: Surroundings, statedKind?: Kind): Piece[] {
  return new Cutter(tokens, around, statedKind).pieces;
}
