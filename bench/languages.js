// A real project in each language: its functions, methods and classes beside those that universal-ctags finds.
// FTREEKG_BENCH_VERBOSE lists misses.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { PROJECTS } from './languages-projects.js';
import { cloned } from './repositories.js';
import { requireProgram } from './support.js';

const KINDS = ['class', 'function', 'method'];
const LEAST_SHARE = 0.9;
/** Lambdas, and a macro such as `TEST(…) {` that ctags takes for the function's name. */
const UNNAMED = /^(?:<lambda>|__anon|[aA]nonymous|[A-Z\d]+_[A-Z\d_]+$|TEST$)/;

const NOT_COMPARABLE = {
  JavaScript: 'ctags counts object literals, and function expressions that are arguments',
  Kotlin: 'ctags counts the variables of loops and lambdas',
};

const bare = (name) => name.replace(/^operator\s+/, 'operator').replace(/^.*[.:](?=[^:]+$)/, '');

function copySources([repository, commit, folder, extensions], clone, to) {
  cloned(repository, clone)('checkout', commit, '--', folder);
  const from = join(clone, folder);
  const isSource = (path) => !/(?:^|\/)\./.test(path) && extensions.split(' ').includes(extname(path).slice(1));
  const paths = readdirSync(from, { recursive: true }).filter(isSource);
  for (const path of paths) cpSync(join(from, path), join(to, path));
  return paths;
}

function tagsOf(folder, paths, language, kinds) {
  const flags = ['--output-format=json', `--language-force=${language}`, `--kinds-${language}=${kinds}`, '-L', '-'];
  const printed = execFileSync('ctags', flags, {
    cwd: folder,
    input: paths.join('\n'),
    stdio: 'pipe',
    maxBuffer: 2 ** 28,
  });
  const tags = printed
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return tags.filter(({ name }) => !UNNAMED.test(name));
}

export default async function* languages(ours) {
  requireProgram('ctags', 'universal-ctags');
  const root = join(ours.home, 'projects');
  const projects = Object.entries(PROJECTS).map(([language, project]) => {
    const name = basename(project[0]);
    return { language, project, name, paths: copySources(project, join(ours.home, name), join(root, name)) };
  });
  ours.ftreekg('build', '--repo', root, '--no-embed');
  const { nodes } = JSON.parse(ours.ftreekg('export', '--repo', root));
  for (const { language, project, name, paths } of projects) {
    const own = nodes.filter(({ kind, source_path }) => KINDS.includes(kind) && source_path.startsWith(`${name}/`));
    const counts = KINDS.map((kind) => own.filter((node) => node.kind === kind).length).join(', ');
    const row = { measure: `${language}, ${name} (${paths.length} files): classes, functions, methods`, ours: counts };
    if (!project[4]) {
      yield { ...row, peer: 'not in ctags', target: '' };
      continue;
    }
    const tags = tagsOf(join(root, name), paths, project[4], project[5]);
    const found = new Set(own.map((node) => `${node.source_path} ${bare(node.name)}`));
    const wanted = new Set(tags.map((tag) => `${name}/${tag.path} ${bare(tag.name)}`));
    const missed = [...wanted].filter((key) => !found.has(key));
    if (process.env.FTREEKG_BENCH_VERBOSE) console.error(missed.join('\n'));
    const share = 1 - missed.length / wanted.size;
    yield {
      ...row,
      ours: `${counts}: ${own.length}, with ${(100 * share).toFixed(1)}% of ctags's names`,
      peer: `ctags ${tags.length}`,
      ...(NOT_COMPARABLE[language]
        ? { target: `none: ${NOT_COMPARABLE[language]}` }
        : { target: `≥ ${100 * LEAST_SHARE}%`, met: share >= LEAST_SHARE }),
    };
  }
}
