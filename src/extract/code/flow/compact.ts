// Keeps the terms that can be reached, numbered in the order in which they are met.
import {
  type FlowSurface,
  type FlowUses,
  PLAIN,
  type Ref,
  type Site,
  type Term,
  UNKNOWN,
} from '../../../graph/flow.js';

const NOT_REFS = new Set(['definition', 'position']);

class Copy {
  readonly terms: Term[];
  private readonly numbers = new Map([UNKNOWN, PLAIN].map((ref) => [ref, ref]));

  constructor(
    private readonly original: Term[],
    private readonly simplify: (term: Term) => Term | Ref = (term) => term,
  ) {
    this.terms = original.slice(0, this.numbers.size);
  }

  of(ref: Ref): Ref {
    let number = this.numbers.get(ref);
    if (number !== undefined) return number;
    const term = this.original[ref] as Term;
    const isLink = term.op === 'any' && !term.top && term.of.length === 1;
    const simple = isLink ? (term.of[0] as Ref) : this.simplify(term);
    // `x = x` is a link to itself.
    this.numbers.set(ref, UNKNOWN);
    number = typeof simple === 'number' ? this.of(simple) : this.terms.push(simple) - 1;
    this.numbers.set(ref, number);
    return number;
  }

  /** The list grows as it is read, so that no chain of terms is too long for the stack. */
  finish(): Term[] {
    for (let at = PLAIN + 1; at < this.terms.length; at++) {
      const copy: Record<string, unknown> = { ...this.terms[at] };
      for (const key in copy) if (!NOT_REFS.has(key)) copy[key] = this.renumbered(copy[key]);
      this.terms[at] = copy as unknown as Term;
    }
    return this.terms;
  }

  private renumbered(part: unknown): unknown {
    if (typeof part === 'number') return this.of(part);
    if (typeof part !== 'object' || part === null) return part;
    if (Array.isArray(part)) return part.map((one) => this.renumbered(one));
    return Object.fromEntries(Object.entries(part).map(([key, one]) => [key, this.renumbered(one)]));
  }
}

function copied({ exports, replaced, listed }: FlowSurface, copy: Copy): FlowSurface {
  return { exports: copy.of(exports), replaced: replaced && copy.of(replaced), listed, terms: copy.finish() };
}

/** What the exports lead to. A changed string or number changes nothing in it. */
export function surfaceOf(whole: FlowUses): FlowSurface {
  const simplify = (term: Term): Term | Ref =>
    term.op === 'literal' && !/^\d$/.test(term.value ?? '')
      ? PLAIN
      : term.op === 'function'
        ? { ...term, expected: undefined }
        : term.op === 'call'
          ? { ...term, args: term.args.map((arg) => (whole.terms[arg]?.op === 'literal' ? PLAIN : arg)) }
          : term;
  return copied(whole, new Copy(whole.terms, simplify));
}

export function usesOf(whole: FlowUses): FlowUses {
  const copy = new Copy(whole.terms);
  const sites = whole.sites.map(([kind, term, from, line]): Site => [kind, copy.of(term), from, line]);
  return { sites, ...copied(whole, copy) };
}
