// Which symbol a document means by a name.
import type { Resolution, StoredLink } from '../store/links.js';
import type { Store } from '../store/store.js';
import type { Candidate } from '../store/symbols.js';
import { guessByName } from './code/by-name.js';

const ORDINARY_WORD = /^[a-z]+$/;

const dottedOf = (target: string): string => target.replace(/\(\)$/, '');
export const symbolNamedBy = (target: string): string => dottedOf(target).split('.').at(-1) as string;

/** The qualifier may be its class, its package, its module, or a folder that passes it on. */
function fits(qualifier: string[], { path, qualname, package: name }: Candidate): boolean {
  const around = new Set([...path.split(/[/.]/), ...qualname.split('.').slice(0, -1), ...(name?.split('.') ?? [])]);
  return qualifier.every((part) => around.has(part));
}

export function symbolMeant({ symbols }: Store, { path, target }: StoredLink): Resolution | undefined {
  const qualifier = dottedOf(target).split('.').slice(0, -1);
  // `close` in backquotes is seldom about the one method that has that name.
  const isOrdinary = ORDINARY_WORD.test(target);
  const fitting = symbols
    .candidates(symbolNamedBy(target))
    .filter((one) => fits(qualifier, one) && !(isOrdinary && one.kind === 'method'))
    .filter((one, at, all) => one.path !== all[at - 1]?.path || one.qualname !== all[at - 1]?.qualname);
  const classes = fitting.filter(({ kind }) => kind === 'class');
  const [match] = isOrdinary && fitting.length > 1 ? [] : guessByName(path, classes.length > 0 ? classes : fitting);
  return match && { found: null, symbol: match.to.id, confidence: match.confidence };
}
