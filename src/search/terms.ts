import { fold, isUnspaced, partsOf, tokensOf } from '../base/words.js';
import type { Phrase } from '../store/text-index.js';

const MOST_PHRASES = 48;

/** Words that make a question a question, and say nothing of what is asked for. */
const STOP_WORDS = new Set(
  (
    'a about all an and any are as at be by can could did do does find for from get give has have how i in is it its ' +
    'keep kept list live lives located me my of on or our put s should show some stored that the their them there ' +
    'these this those to us was we were what when where which who why with would you your file files folder folders ' +
    'directory directories'
  ).split(' '),
);

/** Unspaced text has no word breaks to go by, so each pair of neighbours is a phrase. */
function phrasesOf(token: string): Phrase[] {
  const parts = partsOf(token);
  if (parts.length === 1) return [token];
  if (isUnspaced(token)) return parts.slice(1).map((part, at) => `${parts[at]} ${part}`);
  return [token, parts.join(' '), ...parts.filter((part) => part.length > 2)];
}

/** The question as phrases for the keyword index. A question of nothing but stop words keeps them. */
export function keywordPhrases(question: string): Phrase[] {
  const all = tokensOf(question);
  const telling = all.filter((token) => !STOP_WORDS.has(token.toLowerCase()));
  return [...new Set((telling.length > 0 ? telling : all).flatMap(phrasesOf).map(fold))].slice(0, MOST_PHRASES);
}
