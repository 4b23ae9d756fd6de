import type { Node } from 'web-tree-sitter';
import { childrenOf, field, type Reader, type Rules } from '../reader.js';
import { bindName } from './targets.js';

const dotted = (node: Node | undefined, reader: Reader): string => reader.text(node).replace(/[\s\\]/g, '');

function namesOf(node: Node, reader: Reader): { at: Node; name: string; alias: string }[] {
  return node
    .childrenForFieldName('name')
    .map((at) => ({ at, name: dotted(field(at, 'name') ?? at, reader), alias: reader.text(field(at, 'alias')) }));
}

export const IMPORTS: Rules = {
  future_import_statement() {},

  import_statement(node, reader) {
    for (const { at, name, alias } of namesOf(node, reader)) {
      const module = reader.site('import', reader.terms.share({ op: 'import', from: name }), at);
      const top = name.split('.')[0] as string;
      if (alias || top === name) bindName(alias || name, module, reader);
      else bindName(top, reader.terms.share({ op: 'import', from: top, within: name }), reader);
    }
  },

  import_from_statement(node, reader) {
    const { terms } = reader;
    const from = dotted(field(node, 'module_name'), reader);
    if (childrenOf(node).at(-1)?.type === 'wildcard_import') {
      reader.exported.spreads.push(reader.site('import', terms.share({ op: 'import', from }), node));
    }
    for (const { at, name, alias } of namesOf(node, reader)) {
      const module = terms.share({ op: 'import', from, within: from.startsWith('.') ? undefined : `${from}.${name}` });
      bindName(alias || name, reader.site('import', terms.member(module, name), at), reader);
    }
  },
};

/** `__all__`, if it is one plain list of names. */
export function listedIn({ scopes, terms }: Reader): string[] | undefined {
  const [value, ...others] = scopes.module.variables.get('__all__')?.values ?? [];
  const term = value === undefined || others.length > 0 ? undefined : terms.at(value);
  const names = term?.op === 'tuple' ? term.items.map((item) => terms.keyOf(item)) : undefined;
  return names?.every((name) => name !== undefined) ? names : undefined;
}
