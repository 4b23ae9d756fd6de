// The command table's column on what each command does when it is run twice. It is apart from the handlers, so that
// a client can read it without the engine.
import type { CommandName } from './api.js';

/** A command that must not run twice has `check`: what to do when nobody knows whether it ran. */
type Effect = 'reads' | 'idempotent' | { check: string };

const shownBy = (command: string): Effect => ({ check: `Look at \`ftreekg ${command}\` before you try again.` });

const EFFECTS: Record<CommandName, Effect> = {
  annotate: shownBy('annotate --list'),
  'annotate.remove': shownBy('annotate --list'),
  'export.file': { check: 'If it left a file, that may be cut short. Remove it, and export again.' },
  'snapshot.prune': shownBy('snapshot list'),
  'snapshot.save': shownBy('snapshot list'),
  'wiki.answer': shownBy('wiki list'),
  'wiki.evolve': shownBy('wiki synthesis'),
  'wiki.record': shownBy('wiki log'),

  build: 'idempotent',
  'export.obsidian': 'idempotent',
  init: 'idempotent',
  verify: 'idempotent',
  'wiki.update': 'idempotent',

  analyze: 'reads',
  'annotate.list': 'reads',
  'annotate.text': 'reads',
  'annotate.todo': 'reads',
  architecture: 'reads',
  benchmark: 'reads',
  callees: 'reads',
  callers: 'reads',
  centrality: 'reads',
  changes: 'reads',
  'code.pack': 'reads',
  'code.rank': 'reads',
  'code.search': 'reads',
  communities: 'reads',
  community: 'reads',
  definition: 'reads',
  du: 'reads',
  duplicates: 'reads',
  explain: 'reads',
  explore: 'reads',
  export: 'reads',
  find: 'reads',
  gods: 'reads',
  'graph.stats': 'reads',
  impact: 'reads',
  links: 'reads',
  log: 'reads',
  neighbors: 'reads',
  node: 'reads',
  pack: 'reads',
  path: 'reads',
  query: 'reads',
  references: 'reads',
  report: 'reads',
  resolve: 'reads',
  'snapshot.diff': 'reads',
  'snapshot.list': 'reads',
  'snapshot.show': 'reads',
  status: 'reads',
  subgraph: 'reads',
  symbols: 'reads',
  'view.activity': 'reads',
  'view.calls': 'reads',
  'view.graph': 'reads',
  'view.preview': 'reads',
  'view.ties': 'reads',
  wait: 'reads',
  why: 'reads',
  'wiki.contradictions': 'reads',
  'wiki.lint': 'reads',
  'wiki.list': 'reads',
  'wiki.log': 'reads',
  'wiki.page': 'reads',
  'wiki.synthesis': 'reads',
};

export const onlyReads = (name: CommandName): boolean => EFFECTS[name] === 'reads';

/** Undefined for a method that may be run twice, as all of the daemon's own may. */
export function checkBeforeRepeating(method: string): string | undefined {
  const effect = (EFFECTS as Record<string, Effect | undefined>)[method];
  return typeof effect === 'object' ? effect.check : undefined;
}
