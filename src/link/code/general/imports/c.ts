import { extensionOf, parentOf } from '../../../../base/paths.js';
import type { Surface } from '../../../../graph/code.js';
import { isHeader } from '../../../../graph/languages.js';
import type { Dialect } from '../dialect.js';
import { derived, type Target } from '../names.js';
import { beside, exactly, importedBy, OUTSIDE, searched } from './paths.js';

const INCLUDE_FOLDER = /(?<=^|\/)(?:include|inc|includes|Headers)\/(?:uapi\/)?$|(?<=^|\/)src\/$/;
const BELOW_INCLUDE = /(?<=^|\/)(?:include|inc|includes|Headers)\/.*/;

const declaredIn = derived(({ declared }: Readonly<Surface>) => new Set(declared));

export const locateInclude: Dialect['locate'] = ({ module, form }, from) => {
  if (form === 'using') return undefined;
  const isSystem = form === 'system';
  const near = isSystem ? undefined : exactly(beside(from, module));
  // `<time.h>` is not the `time.h` beside the file, nor one in another corner of the tree.
  const isBare = isSystem && !module.includes('/');
  const found = near ?? searched(from, module, INCLUDE_FOLDER, !isBare);
  const [path] = found?.paths ?? [];
  const isPublic = path === undefined || !isBare || BELOW_INCLUDE.test(path) || !STANDARD.test(module);
  return found && isPublic ? found : OUTSIDE;
};

const STANDARD =
  /^(?:assert|complex|ctype|dirent|endian|errno|error|fcntl|features|float|limits|link|locale|malloc|math|memory|poll|process|regex|sched|search|semaphore|signal|std\w+|strings?|syscall|syslog|threads?|time|unistd|utime|wait)\.h$/;

/** A definition is seen if its file is included, or if the file or one that it includes has its prototype. */
export const reachOfIncludes: Dialect['reach'] = (from) => {
  const included = new Set(importedBy(from));
  const folders = new Set([...included].map(parentOf));
  let prototypes: Set<string>[] | undefined;
  const isDeclared = (name: string): boolean => {
    prototypes ??= [from.surface, ...[...included].flatMap((path) => from.project.surface(path) ?? [])].map(declaredIn);
    return prototypes.some((names) => names.has(name));
  };
  const isInHeader = ({ path }: Target): boolean => isHeader(extensionOf(path));
  /** Another header may include it. */
  const isAtHand = ({ path }: Target): boolean =>
    folders.has(parentOf(path)) || from.path.startsWith(path.replace(BELOW_INCLUDE, '').replace(/[^/]+$/, ''));
  return (targets, name) => {
    const sure = targets.filter(
      (one) => included.has(one.path) || (one.kind !== 'class' && !isInHeader(one) && isDeclared(name)),
    );
    if (sure.length > 0) return { sure, likely: [] };
    const likely = targets.filter((one) => !isInHeader(one) || one.kind === 'class' || isAtHand(one));
    return { sure, likely: likely.length > 0 ? likely : targets.filter(({ path }) => BELOW_INCLUDE.test(path)) };
  };
};
