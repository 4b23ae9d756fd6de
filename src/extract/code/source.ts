import type { Node } from 'web-tree-sitter';
import { lineFinder } from '../../base/positions.js';
import type { Mention } from '../../graph/code.js';

/** As much of a node as its text needs. */
export type Span = Pick<Node, 'startIndex' | 'endIndex'>;

const LONGEST_NAME = 200;
const SEPARATOR = /\s*(?:\?\.|\?->|&\.|!+\.|::|->|[.:\\])\s*/;
const IDENTIFIER = /^[\p{L}_$@#][\p{L}\p{N}\p{M}_$]*$/u;
/** What only the last part of a name may be: `empty?`, `~Lock`, `Get-Item`, `operator==`, Julia's `:+`. */
const QUALIFIED = /^(.+?)(?:::|\.:?)\s*(operator\b.*|~?[\p{L}_][\p{L}\p{N}_-]*[?!=]?|(?<=\.:)\S+)$/u;
/** PowerShell's `function global:Get-Thing`. */
const VARIABLE_SCOPE = /^(?:global|script|private|local):(?=\w)/i;
const ROOTED = /^(?:\\|::)/;
const TYPE_NOISE = /\b(?:const|volatile|struct|class|mut|dyn|impl|inout|some|any|ref)\s|&'\w+|[&*?!^]/g;
/** Calls pass through these to what they hold. */
const POINTER = /^(?:\w+::)*(?:Box|Rc|Arc|unique_ptr|shared_ptr)\s*<(.*)>$/;

function dottedOf(written: string): string | undefined {
  if (IDENTIFIER.test(written)) return written;
  let text = written;
  for (let before = ''; before !== text;) [before, text] = [text, text.replace(/(?:::)?<[^<>]*>/g, '')];
  const parts = text.trim().split(SEPARATOR).filter(Boolean);
  return parts.length > 0 && parts.every((part) => IDENTIFIER.test(part)) ? parts.join('.') : undefined;
}

/** A file's text. Slicing it here spares each node a round trip into WebAssembly. */
export class Source {
  readonly lineAt: (offset: number) => number;

  constructor(readonly text: string) {
    this.lineAt = lineFinder(text);
  }

  of(node: Span): string {
    return this.text.slice(node.startIndex, node.endIndex);
  }

  nameOf(node: Span): string {
    return this.of(node).slice(0, LONGEST_NAME).replace(/\s+/g, ' ');
  }

  /** `a::b<T>::c` as `a.b.c`. Undefined for anything but a chain of names. */
  dotted(node: Span): string | undefined {
    const text = this.of(node);
    return text.length > LONGEST_NAME ? undefined : dottedOf(text);
  }

  /** The dotted name of the class in a type such as `&mut Vec<T>`, `*List[T]` or `User?`. */
  typeName(node: Span): string | undefined {
    const bare = this.nameOf(node).replace(TYPE_NOISE, '').trim();
    return dottedOf((POINTER.exec(bare)?.[1] ?? bare).replace(/(?<=\w)(?:\[.+\]|\{.*\})$/, ''));
  }

  /** A name that may carry its own qualifier. */
  mention(name: Span, receiver?: Span): Mention {
    const written = this.nameOf(name).replace(VARIABLE_SCOPE, '');
    if (!receiver && IDENTIFIER.test(written)) return { name: written };
    const odd = (): string[] => {
      const [, owner = '', last = written] = QUALIFIED.exec(written) ?? [];
      const dotted = dottedOf(owner);
      return dotted ? [dotted, last] : [written];
    };
    const parts = dottedOf(written)?.split('.') ?? odd();
    const mention: Mention = { name: parts.pop() as string };
    if (receiver) parts.unshift(this.dotted(receiver) ?? '?');
    if (parts.length > 0) mention.receiver = parts[0] === '?' ? '?' : parts.join('.');
    const { startIndex } = receiver ?? name;
    if (ROOTED.test(this.text.slice(startIndex, startIndex + 2))) mention.rooted = true;
    return mention;
  }

  /** Objective-C's `insertObject:atIndex:`, of a method or of a message. */
  selector(node: Node): string {
    const words = node.children.filter(
      ({ type }, at) => type === 'identifier' && (at > 1 || node.type !== 'message_expression'),
    );
    const keywords = words.filter(({ endIndex }) => /^\s*:/.test(this.text.slice(endIndex, endIndex + 8)));
    return keywords.map((word) => `${this.of(word)}:`).join('') || (words[0] ? this.of(words[0]) : '');
  }
}

export const lineOf = (node: Node): number => node.startPosition.row + 1;

/** A node that ends with its newline does not reach into the next line. */
export function endLineOf(node: Node): number {
  const { row, column } = node.endPosition;
  return Math.max(lineOf(node), column === 0 ? row : row + 1);
}

/** How many parameters or arguments a list has. */
export function arityOf(list: Node): number {
  return list.namedChildCount === 0 ? 0 : list.namedChildren.filter(({ type }) => !type.endsWith('comment')).length;
}
