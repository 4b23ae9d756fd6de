import type { Node } from 'web-tree-sitter';
import type { Mention } from '../../graph/code.js';

const LONGEST_NAME = 200;
const SEPARATOR = /\s*(?:\?\.|\?->|&\.|::|->|[.:\\])\s*/;
const IDENTIFIER = /^[\p{L}_$@#][\p{L}\p{N}\p{M}_$]*$/u;

/** A file's text. Slicing it here spares each node a round trip into WebAssembly. */
export class Source {
  constructor(readonly text: string) {}

  of(node: Node): string {
    return this.text.slice(node.startIndex, node.endIndex);
  }

  nameOf(node: Node): string {
    return this.of(node).slice(0, LONGEST_NAME).replace(/\s+/g, ' ');
  }

  /** `a::b<T>::c` as `a.b.c`. Undefined for anything but a chain of names. */
  dotted(node: Node): string | undefined {
    if (node.endIndex - node.startIndex > LONGEST_NAME) return undefined;
    let text = this.of(node);
    if (IDENTIFIER.test(text)) return text;
    for (let before = ''; before !== text;) [before, text] = [text, text.replace(/(?:::)?<[^<>]*>/g, '')];
    const parts = text.trim().split(SEPARATOR).filter(Boolean);
    return parts.length > 0 && parts.every((part) => IDENTIFIER.test(part)) ? parts.join('.') : undefined;
  }

  /** A name that may carry its own qualifier. */
  mention(name: Node, receiver?: Node): Mention {
    const parts = this.dotted(name)?.split('.') ?? [this.nameOf(name)];
    const last = parts.pop() as string;
    if (receiver) parts.unshift(this.dotted(receiver) ?? '?');
    return parts.length > 0 ? { name: last, receiver: parts[0] === '?' ? '?' : parts.join('.') } : { name: last };
  }
}

export const lineOf = (node: Node): number => node.startPosition.row + 1;

/** A node that ends with its newline does not reach into the next line. */
export function endLineOf(node: Node): number {
  const { row, column } = node.endPosition;
  return Math.max(lineOf(node), column === 0 ? row : row + 1);
}
