import { lastAtOrBefore } from '../../base/positions.js';
import { MODULE } from '../../graph/code.js';
import type { Found } from './captures.js';
import { type Definition, definitionAt } from './definitions.js';
import type { Source } from './source.js';

export interface Variable {
  /** Where its declaration ends. */
  from: number;
  /** Dotted, or `?`. */
  type: string;
  /** It is the method's own receiver, as in Go. */
  isSelf: boolean;
}

const MOST_FIELDS = 500;
/** These leave the type to the value. */
const UNSAID = /^(?:var|auto|dynamic|id|_)$/;

/** The variables of a file's functions. One holds from its declaration to the end of its function. */
export class Variables {
  private readonly byName = new Map<string, Variable[]>();
  readonly declaredAt = new Set<number>();

  /** Gives each class its `fields`. */
  constructor(
    found: Found[],
    private readonly definitions: Definition[],
    source: Source,
  ) {
    const typeOf = ({ parts }: Found): string => {
      const type = parts.type && source.typeName(parts.type);
      return type && !UNSAID.test(type) ? type : '?';
    };
    const typed = new Map<number, [Found, string]>();
    for (const one of found) {
      const { startIndex } = one.parts.name ?? one.node;
      if ((typed.get(startIndex)?.[1] ?? '?') === '?') typed.set(startIndex, [one, typeOf(one)]);
    }
    for (const [start, [{ node, parts, settings }, type]] of typed) {
      const [name, index] = [source.nameOf(parts.name ?? node), definitionAt(definitions, start)];
      const holder = definitions[index];
      const owner = (
        'field' in settings && holder?.declaration.kind !== 'class' ? definitions[holder?.within ?? MODULE] : holder
      )?.declaration;
      this.declaredAt.add(start);
      if (owner?.kind === 'class' && (owner.fields ??= []).length < MOST_FIELDS) {
        owner.fields.push([name.replace(/^\$/, ''), type]);
      }
      if (holder?.declaration.kind === 'class' || 'field' in settings) continue;
      const key = `${index} ${name}`;
      if (!this.byName.has(key)) this.byName.set(key, []);
      this.byName.get(key)?.push({ from: node.endIndex, type, isSelf: 'self' in settings });
    }
  }

  /** @param within the definition that holds the offset */
  at(name: string, offset: number, within: number): Variable | undefined {
    if (this.byName.size === 0) return undefined;
    for (let index = within; ; index = this.definitions[index]?.within ?? MODULE) {
      const all = this.byName.get(`${index} ${name}`) ?? [];
      const found = all[lastAtOrBefore(all, offset, ({ from }) => from)];
      if (found || index === MODULE) return found;
    }
  }
}
