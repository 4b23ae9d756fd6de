import type { Node } from 'web-tree-sitter';
import { field, firstOf, type Reader } from '../reader.js';

const MOST_CONDITIONS = 8;

/** Takes in what `instanceof` says of a variable, given that a condition holds or fails. */
export function narrowBy(condition: Node | undefined, reader: Reader, holds = true, depth = 0): void {
  if (!condition || depth > MOST_CONDITIONS) return;
  if (condition.type === 'parenthesized_expression') return narrowBy(firstOf(condition), reader, holds, depth + 1);
  const operator = field(condition, 'operator')?.type;
  if (operator === '!') return narrowBy(field(condition, 'argument'), reader, !holds, depth + 1);
  const [left, right] = [field(condition, 'left'), field(condition, 'right')];
  if (operator === (holds ? '&&' : '||')) for (const side of [left, right]) narrowBy(side, reader, holds, depth + 1);
  else if (operator === 'instanceof' && holds && left?.type === 'identifier') {
    const [{ terms, scopes }, name] = [reader, reader.text(left)];
    scopes.narrow(name, terms.first(terms.instance(reader.read(right)), scopes.read(name)));
  }
}
