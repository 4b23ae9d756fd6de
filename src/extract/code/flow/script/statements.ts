import type { Node } from 'web-tree-sitter';
import { PLAIN, UNKNOWN } from '../../../../graph/flow.js';
import { childrenOf, field, firstOf, forEach, readChildren, type Reader, type Rules } from '../reader.js';
import { readTyped } from './classes.js';
import { narrowBy } from './narrowing.js';
import { bind } from './targets.js';

const LEAVES = /^(?:return|throw|continue|break)_statement$/;

/** In a scope of its own, and perhaps not at all. */
const aside = ({ scopes }: Reader, read: () => unknown): void => void scopes.inside('block', () => scopes.maybe(read));

function readIf(node: Node, reader: Reader): void {
  const [condition, consequence] = [field(node, 'condition'), field(node, 'consequence')];
  reader.read(condition);
  reader.scopes.maybe(() => (narrowBy(condition, reader), reader.read(consequence)));
  reader.scopes.maybe(() => (narrowBy(condition, reader, false), reader.read(field(node, 'alternative'))));
  const last = consequence?.type === 'statement_block' ? consequence.lastNamedChild : consequence;
  if (LEAVES.test(last?.type ?? '')) narrowBy(condition, reader, false);
}

export const STATEMENTS: Rules = {
  ...forEach('statement_block switch_body', (node, reader) =>
    reader.scopes.inside('block', () => readChildren(node, reader)),
  ),
  ...forEach('for_statement while_statement', (node, reader) => aside(reader, () => readChildren(node, reader))),
  ...forEach('switch_case switch_default', (node, reader) => reader.scopes.maybe(() => readChildren(node, reader))),
  ...forEach('lexical_declaration variable_declaration using_declaration', (node, reader) => {
    for (const declarator of childrenOf(node)) {
      const { value, type } = readTyped(declarator, reader);
      bind(field(declarator, 'name'), value, reader, node.type === 'variable_declaration' ? 'function' : 'block', type);
    }
  }),
  if_statement: readIf,
  return_statement: (node, reader) => void reader.body.returns.push(reader.read(firstOf(node), reader.body.result)),

  for_in_statement(node, reader) {
    const [source, kind] = [reader.read(field(node, 'right')), field(node, 'kind')?.type];
    const element = field(node, 'operator')?.type === 'of' ? reader.terms.derived('element', source) : PLAIN;
    aside(reader, () => {
      bind(
        field(node, 'left'),
        element,
        reader,
        kind === undefined ? 'assigned' : kind === 'var' ? 'function' : 'block',
      );
      reader.read(field(node, 'body'));
    });
  },

  catch_clause: (node, reader) =>
    aside(reader, () => (bind(field(node, 'parameter'), UNKNOWN, reader, 'block'), reader.read(field(node, 'body')))),
};
