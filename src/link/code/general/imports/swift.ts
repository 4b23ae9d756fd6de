import type { Dialect } from '../dialect.js';

/** By the package manager's layout; else the top folder, as in an Xcode project. */
function moduleOf(path: string): string {
  return /^.*(?<=^|\/)(?:Sources?|Tests|Examples|Plugins)\/[^/]+\//.exec(path)?.[0] ?? /^[^/]*\//.exec(path)?.[0] ?? '';
}

const isIn = (path: string, name: string): boolean => `/${moduleOf(path)}`.endsWith(`/${name}/`);

export const locateInSwift: Dialect['locate'] = ({ module }) => ({ holds: ({ path }) => isIn(path, module) });

/** The files of a module see each other, and the modules that they import. */
export const reachInSwift: Dialect['reach'] = (from) => (targets) => {
  const own = targets.filter(({ path }) => moduleOf(path) === moduleOf(from.path));
  const imported = targets.filter(({ path }) => from.surface.imports.some(({ module }) => isIn(path, module)));
  return { sure: own.length > 0 ? own : imported, likely: targets };
};
