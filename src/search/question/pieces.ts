// Cuts a question into what each run of words could be. Whether the question means them so is decided in meaning.ts.
import { type Period, spanAt } from '../../base/periods.js';
import { dateClauseAt, type DateField } from './dates.js';
import type { Surroundings } from './explicit.js';
import type { ExactFilter } from './filter.js';
import { extensionClauseAt, type Family, formatNamed, type Kind, kindAt, type KindMention } from './kinds.js';
import { CHANGING_VERBS, CONJUNCTIONS, DETERMINERS, isLink, LABELS, mayBeName, NEGATIONS } from './links.js';
import { OCCASIONS, PERSONS, REQUEST_VERBS, TAKING_VERBS, TOPIC_WORDS, WHOLE_TREE } from './links.js';
import { measureAt } from './measures.js';
import { nameAt } from './names.js';
import { type AskedOrder, looseOrderAt, orderAt, topAt } from './orders.js';
import { EMPTY_FILE, sizeClauseAt } from './sizes.js';
import { textFrom, type Token, wordCount, wordSet } from './tokens.js';

const DATE_WORDS = wordSet('in from during on dated within throughout over');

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
    const isVerb = words[at] === 'shot' || (TAKING_VERBS.has(words[at] ?? '') && PERSONS.has(words[at - 1] ?? ''));
    if (mention && !isVerb && !isName) return { at, mention };
  }
  return undefined;
}

function kindInList(words: string[], at: number): KindMention | undefined {
  const mention = kindAt(words.slice(at));
  const format = formatNamed(words[at] ?? '');
  if (!format || (mention?.length ?? 0) > 1) return mention;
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
    const ownLead = spoken.join(' ').endsWith('out of') ? 'from' : spoken.findLast((word) => !CONJUNCTIONS.has(word));
    const lead = ownLead ?? (joined && previous && previous.is !== 'word' ? previous.lead : '');

    const [part, length] = this.read(lead, spoken, previous, joined);
    const sameSort =
      part.is === previous?.is &&
      (part.is !== 'filter' || (previous.is === 'filter' && part.filter.field === previous.filter.field));
    // "But" excepts in "all photos but those from Paris", and only joins in "after May but before July".
    const excepts =
      spoken.includes('but') && !spoken.includes('only') && (previous?.is === 'kind' || spoken[0] !== 'but');
    const isNegated = excepts || spoken.some((word) => NEGATIONS.has(word)) || spoken.join(' ').includes('other than');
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
      (previous?.is === 'kind' && (joined || links.length === 0)) ||
      links.some((link) => NEGATIONS.has(link)) ||
      this.opensSecondClause(at);
    const kind =
      continuesKinds &&
      !this.inTopic &&
      word !== 'shot' &&
      !DATE_WORDS.has(links.findLast((link) => !DETERMINERS.has(link)) ?? '')
        ? kindInList(words, at)
        : undefined;
    if (kind) return [{ is: 'kind', mention: kind }, kind.length];

    const isFree = !this.inTopic || joined || links.some((link) => ['are', 'is', 'sorted'].includes(link));
    // In "from Japan but not Tokyo" the "from" holds for both.
    const contrasts = (NEGATIONS.has(lead) && lead !== 'outside') || lead === 'but' || lead === 'than';
    const nameLead = !contrasts ? lead : previous?.is === 'filter' ? previous.lead : '';
    const name = CONJUNCTIONS.has(word) ? undefined : this.name(nameLead, previous, links, joined);
    const others = [this.date(text, lead, links, previous), isFree || this.isMedia ? this.measure(text) : undefined];
    // "The album 1989" is no year.
    const isLabelled = LABELS.has(lead) || LABELS.has(words[at + 1] ?? '');
    const candidates = (isLabelled ? [name, ...others] : [...others, name]).filter((one) => one !== undefined);
    // No reading may run over the head, and of the others the longest is the likeliest.
    const room = head && at < head.at ? head.at - at : Infinity;
    const [best] = candidates.filter(([, length]) => length <= room).sort(([, a], [, b]) => b - a);
    if (best) return best;
    const everything = ['in', 'on', 'from'].includes(lead) ? WHOLE_TREE.exec(text)?.[0] : undefined;
    if (everything && this.endsAt(at + wordCount(everything))) return [{ is: 'link' }, wordCount(everything)];
    const isAskedFor = word === 'for' && (/^(search|look)/.test(lead) || NEGATIONS.has(lead));
    if (TOPIC_WORDS.has(word)) return [{ is: isAskedFor ? 'link' : 'topic' }, 1];
    return [{ is: this.links(word, lead) || /^how (many|much)\b/.test(text) ? 'link' : 'word' }, 1];
  }

  /** The second noun of "iPhone photos and Canon videos". */
  private opensSecondClause(position: number): boolean {
    const { head, words } = this;
    const isJoined = head !== undefined && words.slice(head.at, position).some((word) => CONJUNCTIONS.has(word));
    return isJoined && kindAt(words.slice(position))?.plural === true;
  }

  private get isMedia(): boolean {
    return this.family === 'visual' || this.family === 'audio';
  }

  /** Whether a word only joins others here. In "files about search" and "scripts that list users" it is the subject. */
  private links(word: string, lead: string): boolean {
    if (!REQUEST_VERBS.has(word) && !LABELS.has(word)) return isLink(word);
    if (TOPIC_WORDS.has(lead)) return false;
    const afterHead = this.head !== undefined && this.at > this.head.at;
    return this.isMedia || !afterHead || (LABELS.has(word) ? !this.inTopic : PERSONS.has(lead) || lead === 'to');
  }

  private measure(text: string): [Part, number] | undefined {
    const { at, head, family } = this;
    const measured = sizeClauseAt(text) ?? measureAt(text, family) ?? (head && extensionClauseAt(text));
    if (measured) return [{ is: 'filter', filter: measured.filter }, wordCount(measured.text)];
    const noun = head && at < head.at ? { plural: head.mention.plural, isMedia: this.isMedia } : undefined;
    const ordered = orderAt(text) ?? (noun && (looseOrderAt(text, noun) ?? topAt(text)));
    if (ordered) return [{ is: 'order', order: ordered.order }, wordCount(ordered.text)];
    const empty =
      head?.mention.kind.name !== 'directory' && /^(?:empty|(?:zero|0)[ -](?:bytes?|length))(?= |$)/.exec(text);
    return empty ? [{ is: 'filter', filter: EMPTY_FILE }, wordCount(empty[0])] : undefined;
  }

  private date(text: string, lead: string, links: string[], previous: Piece | undefined): [Part, number] | undefined {
    const { isMedia, around } = this;
    const verb = links.findLast((link) => TAKING_VERBS.has(link) || CHANGING_VERBS.has(link));
    // "Not touched in a year".
    const span = verb && lead === 'in' ? spanAt(text, around.calendar) : undefined;
    const clause =
      dateClauseAt(text, around.calendar) ??
      (span && { period: { from: span.since, to: Infinity }, text: span.text, marked: true });
    if (!clause) return undefined;
    const length = wordCount(clause.text);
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
    const isPlain =
      isMedia && marked && /\d{4}/.test(clause.text) && !/^(folder|dir)/.test(this.words[this.at + length] ?? '');
    if (!(marked || standsAlone) || !fitsTopic || !(isPlain || this.endsAt(this.at + length))) return undefined;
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
    const word = this.words[at] ?? '';
    const next = this.words[at + 1] ?? 'the';
    const leadsOn = OCCASIONS.has(word) && ['to', 'in', 'at'].includes(next);
    const isName = !isLink(word) || (mayBeName(word) && lead !== '' && isLink(next) && !leadsOn);
    if (!mention || (mention.length === 1 && !mention.certain && !isName)) return undefined;
    return [{ is: 'filter', filter: mention.filter, certain: mention.certain }, mention.length];
  }

  /** Whether the word at a position begins something new, and is not the rest of a longer phrase ("2048 bytes"). */
  private endsAt(position: number): boolean {
    const word = this.words[position];
    if (word === undefined || position === this.head?.at || this.tokens[position - 1]?.pause) return true;
    if (isLink(word) || TOPIC_WORDS.has(word) || (this.head && position < this.head.at)) return true;
    if (this.opensSecondClause(position)) return true;
    const text = textFrom(this.tokens, position);
    const { calendar, vocabulary } = this.around;
    const isName = (): boolean =>
      [word, `${word} ${this.words[position + 1]}`].some((name) => vocabulary.place(name).known) ||
      (vocabulary.sortOfCamera(word) ?? vocabulary.equipment('camera', word)).known;
    return (
      Boolean(dateClauseAt(text, calendar) ?? sizeClauseAt(text) ?? orderAt(text) ?? measureAt(text, this.family)) ||
      (this.family !== 'other' && isName())
    );
  }
}

/** @param statedKind the kind that an explicit filter has named */
export function cutIntoPieces(tokens: Token[], around: Surroundings, statedKind?: Kind): Piece[] {
  return new Cutter(tokens, around, statedKind).pieces;
}
