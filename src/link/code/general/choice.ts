// From all that a name may mean to the definitions that get an edge, and how sure each is.
import { extensionOf, nameOf } from '../../../base/paths.js';
import { type Confidence, CONFIDENCES } from '../../../graph/code.js';
import { isHeader } from '../../../graph/languages.js';
import { guessByName } from '../by-name.js';
import type { Dialect } from './dialect.js';
import type { FileScope } from './file-scope.js';
import { groupBy, isClass, lastOf, type Meaning, type Target } from './names.js';

export interface Choice {
  to: Target;
  confidence: Confidence;
}

const MOST_OVERLOADS = 5;
/** The files of more overloads than this are not opened to count parameters. */
const MOST_COMPARED = 30;

const lesser = (a: Confidence, b: Confidence): Confidence => (CONFIDENCES.indexOf(a) > CONFIDENCES.indexOf(b) ? a : b);

export class Chooser {
  private readonly reach: ReturnType<NonNullable<Dialect['reach']>> | undefined;

  constructor(private readonly file: FileScope) {
    this.reach = file.dialect.reach?.(file);
  }

  /** @param most how sure the way to the meaning was */
  choose({ found, space, global }: Meaning, most: Confidence, arity?: number): Choice[] {
    const { path, dialect } = this.file;
    const classes = found.filter(isClass);
    const all = classes.length > 0 ? classes : this.withArity(found, arity);
    const own = all.filter((one) => one.path === path);
    const isMerged = classes.length > 0 && dialect.openClasses;
    if (own.length > 0 && !isMerged) return this.among(own, most);
    if (!global || !this.reach || own.length > 0) return this.among(all, most);
    const { sure, likely } = this.reach(all, lastOf(space));
    if (sure.length === 0) return this.among(likely, lesser(most, 'INFERRED'));
    // A header may have a stand-in for what another configuration defines elsewhere.
    const kinds = groupBy(sure, (one) => String(isHeader(extensionOf(one.path)) && !isMerged));
    return [...kinds.values()].flatMap((kind) => this.among(kind, most));
  }

  /** Those with as many parameters as there are arguments; else those with more, which may have defaults. */
  private withArity(found: readonly Target[], arity: number | undefined): Target[] {
    const { tree, dialect } = this.file;
    if (arity === undefined || !dialect.overloads || found.length < 2 || found.length > MOST_COMPARED)
      return [...found];
    const counts = found.map(({ path, index }) => tree.file(path)?.surface.definitions[index]?.arity ?? arity);
    const larger = counts.filter((count) => count >= arity);
    const best = larger.length > 0 ? Math.min(...larger) : Math.max(...counts);
    return found.filter((_, at) => counts[at] === best);
  }

  private among(targets: Target[], most: Confidence): Choice[] {
    const { path, dialect } = this.file;
    const [first] = targets;
    if (!first) return [];
    if (targets.length === 1) return [{ to: first, confidence: most }];
    if (isClass(first) && dialect.openClasses) return [{ to: mainPartOf(targets), confidence: most }];
    const byPath = groupBy(targets, (one) => one.path);
    const files = [...byPath.values()].map(([one]) => one as Target);
    const nearest = files.length === 1 ? files : guessByName(path, files).map(({ to }) => to);
    const sureness = nearest.length > 1 ? 'AMBIGUOUS' : files.length > 1 ? lesser(most, 'INFERRED') : most;
    return nearest.flatMap((file) => {
      const twins = byPath.get(file.path) as Target[];
      // Without overloads, twins are one function under different conditions.
      const isOne =
        twins.length === 1 || (!dialect.overloads && twins.every((one) => one.qualname === twins[0]?.qualname));
      if (twins.length > MOST_OVERLOADS) return [];
      return twins.map((to): Choice => ({ to, confidence: isOne ? sureness : 'AMBIGUOUS' }));
    });
  }
}

/** The part that stands for a class: the declaration in the file that has its name. */
function mainPartOf(parts: Target[]): Target {
  const bare = (name: string): string => name.replace(/\.\w+$|_/g, '').toLowerCase();
  const rank = ({ path, qualname, form }: Target): number =>
    Number(bare(nameOf(path)) !== bare(lastOf(qualname))) * 2 + Number(form === 'implementation' || form === 'object');
  return parts.reduce((best, one) => {
    const order = rank(one) - rank(best);
    return order < 0 || (order === 0 && one.path < best.path) ? one : best;
  });
}
