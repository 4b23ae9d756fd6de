// Precision and recall of the calls between a project's own functions. Every confidence counts.
import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../test/support/sandbox.js';
import { Graph } from './calls-graph.js';
import { pycgRow, tracedRow, traceOf } from './calls-python.js';
import { compilerCalls, compilerRow } from './calls-typescript.js';
import { cloned } from './repositories.js';

const OWN_FOLDERS = ['src', 'daemon', 'client'];

const COMMITS = {
  'vitsalis/PyCG': '8d5dc40837803beef1d8d379fbf2cdad6cd94641',
  'pallets/click': '2c8cd3ac958a7eb316d67f2d316c27086c4c0369',
  'pallets/jinja': '5ef70112a1ff19c05324ff889dd30405b1002044',
  'marshmallow-code/marshmallow': '341b927f219205704728c05cd61f04d7e9727523',
  'pallets/flask': '2ac89889f4cc330eabd50f295dcef02828522c69',
  'honojs/hono': '28a9c128912de19f3fb28b00ae289c9b93f6f392',
  'kysely-org/kysely': '478ec67b2de2568f5590a015d3e120644e81bd87',
};

function checkedOut(ours, repository) {
  const name = repository.split('/')[1];
  const root = join(ours.home, name);
  const git = cloned(repository, root);
  git('sparse-checkout', 'set', 'src', 'tests', 'micro-benchmark');
  git('checkout', '-qf', COMMITS[repository]);
  return root;
}

async function* traced(ours, repository, note) {
  const root = checkedOut(ours, repository);
  const graph = await Graph.of(ours, root);
  const trace = traceOf(root, join(ours.home, 'trace.json'));
  yield tracedRow(`${repository} (${note}), traced under its tests`, graph, trace, (path) => path.startsWith('src/'));
  yield tracedRow("the same with the tests' own functions", graph, trace, () => true);
}

function copyOfThis(ours) {
  const root = join(ours.home, 'ftreekg');
  for (const name of [...OWN_FOLDERS, 'tsconfig.json', 'package.json']) {
    cpSync(join(PROJECT, name), join(root, name), { recursive: true });
  }
  symlinkSync(join(PROJECT, 'node_modules'), join(root, 'node_modules'));
  return root;
}

async function compiled(ours, name, root, folders = ['src'], config = 'tsconfig.json') {
  return compilerRow(`${name}, against tsc`, await Graph.of(ours, root), compilerCalls(root, folders, config));
}

export default async function* calls(ours) {
  const snippets = join(checkedOut(ours, 'vitsalis/PyCG'), 'micro-benchmark/snippets');
  yield pycgRow(await Graph.of(ours, snippets), snippets);
  yield* traced(ours, 'pallets/flask', 'one fix after its first run');
  yield* traced(ours, 'pallets/click', 'tuned on');
  yield* traced(ours, 'pallets/jinja', 'tuned on');
  yield* traced(ours, 'marshmallow-code/marshmallow', 'tuned on');
  yield await compiled(ours, 'this repository (tuned on)', copyOfThis(ours), OWN_FOLDERS);
  yield await compiled(ours, 'kysely-org/kysely (tuned on)', checkedOut(ours, 'kysely-org/kysely'));
  yield await compiled(
    ours,
    'honojs/hono (not tuned on)',
    checkedOut(ours, 'honojs/hono'),
    ['src'],
    'tsconfig.build.json',
  );
}
