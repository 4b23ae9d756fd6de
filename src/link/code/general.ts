// The resolver of every language but Python, JavaScript and TypeScript. What differs is in general/dialects.ts.
import { MODULE } from '../../graph/code.js';
import { type Callees, CallResolver } from './general/calls.js';
import { Chooser } from './general/choice.js';
import { leadsOf } from './general/import-links.js';
import type { Target } from './general/names.js';
import { Tree } from './general/tree.js';
import type { Project } from './project.js';
import type { Link, Subject } from './resolver.js';

export function* resolveGenerally(subject: Subject, project: Project): Iterable<Link> {
  const { path, surface, uses } = subject;
  const file = new Tree(subject, project).subject;
  const chooser = new Chooser(file);
  const used = new Set<Target>();
  function* linksTo(reached: Callees, from: number, relation: Link['relation'], line: number): Iterable<Link> {
    if (typeof reached === 'string') yield { from, relation, to: reached, confidence: 'EXTRACTED', line };
    else {
      for (const { to, confidence } of reached) {
        if (confidence !== 'AMBIGUOUS') used.add(to);
        // An overload that calls its own name most often means another.
        else if (to.path === path && to.index === from) continue;
        yield { from, relation, to, confidence, line };
      }
    }
  }

  for (const [index, { bases }] of surface.definitions.entries()) {
    for (const [at, base] of bases ? file.basesOf(index).entries() : []) {
      const choices = chooser.choose(base, 'EXTRACTED');
      const line = uses.baseLines?.[index]?.[at] ?? 1;
      yield* linksTo(choices.length > 0 || !base.outside ? choices : base.space, index, 'INHERITS', line);
    }
  }

  const [resolver, known] = [new CallResolver(file, chooser), new Map<string, Callees>()];
  const scopes = new Set(surface.imports.map(({ scope }) => scope));
  for (const { qualname, name } of surface.definitions) scopes.add(qualname.slice(0, -name.length - 1));
  for (const call of uses.calls) {
    const { from, name, receiver, form, arity, held, rooted, line } = call;
    const place = surface.definitions[from]?.qualname ?? '';
    // The top-level functions of a file mean the same by a name, which spares C most of the work.
    const isPlain = !scopes.has(place) && !place.includes('.') && !surface.synonyms && form === undefined;
    const key = `${isPlain && !receiver ? '' : place} ${receiver} ${name} ${form} ${arity} ${held} ${rooted}`;
    if (!known.has(key)) known.set(key, resolver.calleesOf(call, place));
    yield* linksTo(known.get(key) as Callees, from, 'CALLS', line);
  }

  const [origins, all] = [file.origins(), [...used]];
  for (const [at, imported] of surface.imports.entries()) {
    for (const lead of leadsOf(imported, origins[at], file, chooser, all)) {
      const isItself = typeof lead.to !== 'string' && lead.to.path === path;
      if (!isItself) yield { from: MODULE, relation: 'IMPORTS', ...lead, line: uses.importLines[at] as number };
    }
  }
}
