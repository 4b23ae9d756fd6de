import type { Parser, Tree } from 'web-tree-sitter';
import { type LanguageId, LANGUAGES } from '../../graph/languages.js';
import { parse } from './grammars.js';

const DIRECTIVE = /^\s*#\s*(if|el|endif)/;

/** Blanks the directives, and each branch but the first. */
function withFirstBranches(text: string): string {
  let [depth, deadFrom] = [0, Infinity];
  const lines = text.split('\n').map((line) => {
    const word = DIRECTIVE.exec(line)?.[1];
    if (word === 'if') depth++;
    else if (word === 'el') deadFrom = Math.min(deadFrom, depth);
    else if (word === 'endif' && depth-- === deadFrom) deadFrom = Infinity;
    return word || depth >= deadFrom ? ' '.repeat(line.length) : line;
  });
  return lines.join('\n');
}

/** Where `#if` is what upsets the grammar, the text is read without it. */
export function parseBranches(parser: Parser, text: string, language: LanguageId): Tree {
  const whole = parse(parser, text);
  if (!LANGUAGES[language].conditionals || !whole.rootNode.hasError || !/^[ \t]*#\s*if/m.test(text)) return whole;
  whole.delete();
  return parse(parser, withFirstBranches(text));
}
