// A chunk's concepts come from its own words, headings and tags, with no list of known subjects and no corpus counts.
import type { Concepts } from '../indexed-document.js';
import { headingWordsOf, MAX_LENGTH, type Word, wordsOf } from './concept-words.js';

const MAX_TOPICS = 3;
const MAX_ENTITIES = 8;
const MAX_KEYWORDS = 4;
const MAX_PHRASE_WORDS = 4;

const NAME_LINKS = new Set(['of', 'de', 'von', 'van', 'der', 'da', 'del', 'la']);
/** Headings that many documents have, whatever they are about. */
const GENERIC_HEADING =
  /^(?:abstract|appendix|authors?|background|chapter|conclusions?|contents|table contents|description|details|general|index|intro|introduction|license|misc|miscellaneous|notes|overview|readme|references|section|sheet\d*|summary|untitled|usage)$/;

/** Sums the scores of a key's appearances. The first spelling stands for all, and the earlier key wins a tie. */
class Tally {
  private readonly entries = new Map<string, { label: string; score: number }>();

  add(key: string, label: string, score: number): void {
    const entry = this.entries.get(key);
    if (entry) entry.score += score;
    else this.entries.set(key, { label, score });
  }

  best(count: number): string[] {
    const ranked = [...this.entries.values()].sort((a, b) => b.score - a.score);
    return ranked.slice(0, count).map(({ label }) => label);
  }
}

export function conceptsOf(chunkText: string, headingTrail: string[], tags: string[]): Concepts {
  const words = wordsOf(chunkText);
  const headings = headingTrail.map(headingWordsOf);
  const keywords = keywordsOf(words, headings.flat());
  return { topics: topicsOf(words, headings, tags, keywords), entities: entitiesOf(words), keywords };
}

function keywordsOf(words: Word[], headingWords: Word[]): string[] {
  const inHeadings = new Set(headingWords.map(({ form }) => form.singular));
  const tally = new Tally();
  for (const { form } of words) {
    if (form.weight > 0) tally.add(form.singular, form.lower, form.weight * (inHeadings.has(form.singular) ? 1.5 : 1));
  }
  return tally.best(MAX_KEYWORDS);
}

/** Tags that the chunk mentions, other tags, then the outermost and the nearest headings; with none, its chief word. */
function topicsOf(words: Word[], headings: Word[][], tags: string[], keywords: string[]): string[] {
  const mentioned = new Set(tags.length > 0 ? words.map(({ form }) => form.singular) : []);
  const tally = new Tally();
  for (const tag of tags) {
    const label = tag.normalize('NFC').toLowerCase().trim();
    const isMentioned = headingWordsOf(label).some(({ form }) => mentioned.has(form.singular));
    if (label) tally.add(label, label, isMentioned ? 4 : 3);
  }
  headings.forEach((heading, depth) => {
    const telling = heading.filter(({ form }) => form.weight > 0 || form.isIdentifier);
    const label = telling
      .slice(0, MAX_PHRASE_WORDS)
      .map(({ form, gap }, index) => (index && gap ? ` ${form.lower}` : form.lower))
      .join('');
    if (label && !GENERIC_HEADING.test(label)) tally.add(label, label, depth === 0 ? 2 : 1 + depth / 100);
  });
  const topics = tally.best(MAX_TOPICS);
  return topics.length ? topics : keywords.slice(0, 1);
}

function entitiesOf(words: Word[]): string[] {
  const runsOn = (word: Word | undefined): word is Word => word !== undefined && /^[ \n-]$/.test(word.gap);
  const inLowerCase = new Set<string>();
  for (const { form } of words) if (form.text === form.lower) inLowerCase.add(form.lower);
  const tally = new Tally();
  for (let at = 0; at < words.length; at++) {
    const { form: first, gap } = words[at] as Word;
    if (!first.isCapitalised && !first.isIdentifier) continue;
    const opensSentence = /[.!?:|#>*•\t]|\n\s*[\n-]/.test(gap) || (gap.includes('\n') && gap !== '\n');
    const isCommon = first.isStopWord || inLowerCase.has(first.lower);
    let name = first.text;
    let count = 1;
    if (first.isCapitalised && !(isCommon && (opensSentence || first.text.length < 3 || first.lower === 'the'))) {
      for (; count < MAX_PHRASE_WORDS && runsOn(words[at + 1]); count++) {
        const [{ form: next, gap: joint }, afterNext] = [words[at + 1] as Word, words[at + 2]];
        const links = NAME_LINKS.has(next.text) && runsOn(afterNext) && afterNext.form.isCapitalised;
        if (!links && (!next.isCapitalised || next.isStopWord)) break;
        name += links ? ` ${next.text} ${afterNext.form.text}` : (joint === '-' ? '-' : ' ') + next.text;
        at += links ? 2 : 1;
      }
    }
    // One capital says nothing at the start of a sentence.
    const isName = count > 1 || (first.isCapitalised && !opensSentence && !isCommon && name.length > 2);
    const isTerm = !first.isStopWord && first.isIdentifier;
    if ((isName || isTerm) && name.length <= MAX_LENGTH) tally.add(name.toLowerCase(), name, count > 1 ? 1.5 : 1);
  }
  return tally.best(MAX_ENTITIES);
}
