import { MODULE } from '../../graph/code.js';
import { familyOf } from '../../graph/languages.js';
import { guessByName } from './by-name.js';
import type { Project } from './project.js';
import type { Link, Subject } from './resolver.js';

export function* resolveGenerally({ path, surface, uses }: Subject, project: Project): Iterable<Link> {
  for (const [at, { module }] of surface.imports.entries()) {
    const [found] = project.ending(module);
    const to = found === undefined ? module : { path: found, index: MODULE };
    yield { from: MODULE, relation: 'IMPORTS', to, confidence: 'INFERRED', line: uses.importLines[at] as number };
  }
  const own = new Map(surface.definitions.map(({ name }, index) => [name, index]));
  for (const { from, name, receiver, line } of uses.calls) {
    const index = own.get(name);
    const kin = (): Parameters<typeof guessByName>[1] =>
      project.named(name).filter(({ language }) => familyOf(language) === familyOf(surface.language));
    const matches = index === undefined ? guessByName(path, kin()) : guessByName(path, [{ path, index }]);
    for (const match of matches) yield { from, relation: 'CALLS', ...match, line };
    if (matches.length === 0 && !receiver) yield { from, relation: 'CALLS', to: name, confidence: 'EXTRACTED', line };
  }
}
