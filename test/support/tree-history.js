// Random histories of a tree. A step picks among the paths that exist when it runs, so that few steps are wasted.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { photoBytes } from './media.js';
import { assertVerifies, whileSuspended } from './tree-daemon.js';

const name = fc.constantFrom(
  ...['a', 'b', 'a b', 'é', 'n.txt', 'x.log', 'p.jpg', 'q.jpg', 'build', '.dot'],
  ...['a.md', 'b.md', 'B.MD', 'a.rst', '.env'],
);
const PAGES = [
  '# One\n\n[a](a.md), [up](../b.md#two), [[b]], [[Alias]], ![](p.jpg), ![[q.jpg]] and [folder](/a/)\n',
  '---\naliases: [Alias]\ndoi: 10.5555/one\n---\n# Two\n\n[[a]] [[b/a]] [n](b/n.txt)\n\n## Part\n\n[e](é)\n',
  '.. _here:\n\nThree\n=====\n\nSee :doc:`a`, :doc:`/b`, :ref:`here` and doi:10.5555/one.\n',
];
const RULES = ['a', 'b/', '/a', '*.log', '*.jpg', '!p.jpg', '!build/', '!.dot', 'a/*', '!b', '**/b/é', '.gitignore'];
const CONFIGS = [
  ...['', 'gitignore = false', 'metadata = false', 'content = false', 'exclude = ["b"]', 'exclude = ["*.jpg", "a/a"]'],
  ...['include = ["a"]', 'include = ["b/build", "*.jpg"]'],
];
const pick = fc.nat(999);
const rules = fc.array(fc.constantFrom(...RULES), { maxLength: 3 }).map((lines) => lines.join('\n'));
const contents = fc.constantFrom(
  '',
  'text',
  'txet',
  'photo of a cat',
  'photo of an old lighthouse',
  ...PAGES,
  ...PAGES,
);
/** What the file system answers to a step that makes no sense, such as moving a folder into itself. */
const REFUSALS = ['ENOENT', 'EEXIST', 'EINVAL', 'EISDIR', 'ENOTDIR', 'ENOTEMPTY', 'EPERM', 'ELOOP'];

const bytesOf = (text) => (text.startsWith('photo') ? photoBytes({ description: text }) : text);
const remove = (path) => fs.rmSync(path, { recursive: true, force: true });

function replace(path, bytes) {
  remove(path);
  fs.writeFileSync(path, bytes);
}

/** Each kind of step: its weight, its arguments, and what it does. */
const STEPS = {
  write: [6, [pick, name, contents], (tree, at, name, text) => replace(tree.place(at, name), bytesOf(text))],
  writePage: [
    6,
    [pick, fc.constantFrom('a.md', 'b.md', 'a.rst'), fc.constantFrom(...PAGES)],
    (tree, at, name, text) => replace(tree.place(at, name), text),
  ],
  mkdirs: [
    5,
    [pick, name, name, contents],
    (tree, at, outer, inner, text) => {
      const top = tree.place(at, outer);
      // One level at a time, with no link on the way: a link may lead out of the tree.
      for (const folder of [top, join(top, inner)]) {
        if (!fs.lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) fs.mkdirSync(folder);
      }
      replace(join(top, inner, 'p.jpg'), bytesOf(text));
    },
  ],
  edit: [5, [pick, contents, fc.boolean()], (tree, at, text, hide) => tree.edit(tree.file(at), bytesOf(text), hide)],
  touch: [1, [pick, fc.nat(2e9)], (tree, at, time) => fs.lutimesSync(tree.any(at), time, time)],
  rename: [4, [pick, pick, name], (tree, from, to, name) => fs.renameSync(tree.any(from), tree.place(to, name))],
  moveFolder: [3, [pick, pick, name], (tree, from, to, name) => fs.renameSync(tree.folder(from), tree.place(to, name))],
  swap: [3, [pick, pick], (tree, one, other) => tree.swap(tree.any(one), tree.any(other))],
  moveOut: [1, [pick], (tree, at) => tree.moveOut(tree.any(at))],
  moveIn: [1, [pick, name], (tree, at, name) => fs.renameSync(tree.outside, tree.place(at, name))],
  delete: [2, [pick], (tree, at) => remove(tree.any(at))],
  retype: [
    3,
    [pick, fc.constantFrom('file', 'folder', '..', 'a', 'nowhere')],
    (tree, at, kind) => {
      const path = tree.any(at);
      remove(path);
      if (kind === 'file') fs.writeFileSync(path, 'was something else');
      else if (kind === 'folder') fs.mkdirSync(path);
      else fs.symlinkSync(kind, path);
    },
  ],
  hardLink: [3, [pick, pick, name], (tree, from, to, name) => fs.linkSync(tree.file(from), tree.place(to, name))],
  ignore: [
    3,
    [pick, fc.constantFrom('.gitignore', '.ftreekgignore'), rules],
    (tree, at, name, text) => replace(tree.place(at, name), text),
  ],
  makeWorkTree: [
    1,
    [pick, rules],
    (tree, at, text) => {
      const info = tree.place(at, '.git/info');
      fs.mkdirSync(info, { recursive: true });
      replace(join(info, 'exclude'), text);
    },
  ],
  unmakeWorkTree: [1, [pick], (tree, at) => remove(tree.place(at, '.git'))],
  configure: [1, [fc.constantFrom(...CONFIGS)], (tree, text) => tree.box.write({ '.ftreekg.toml': text })],
  ask: [5, [], (tree) => tree.isUp && assertVerifies(tree.box)],
  stopOrStart: [1, [fc.constantFrom('stop', 'kill')], (tree, how) => tree.stopOrStart(how)],
};

const stepOf = (kinds) =>
  fc.oneof(
    ...kinds.map((kind) => ({ weight: STEPS[kind][0], arbitrary: fc.tuple(fc.constant(kind), ...STEPS[kind][1]) })),
  );
const unattended = Object.keys(STEPS).filter((kind) => !['ask', 'stopOrStart', 'edit'].includes(kind));
const batch = fc.tuple(fc.constant('suspended'), fc.array(stepOf(unattended), { minLength: 2, maxLength: 8 }));

/** Lists of steps. Those in a `suspended` batch reach the daemon all at once. */
export const histories = fc.array(
  fc.oneof({ weight: 20, arbitrary: stepOf(Object.keys(STEPS)) }, { weight: 1, arbitrary: batch }),
  { maxLength: 160, size: 'max' },
);

/** Plays steps on the tree of a sandbox whose daemon is running. */
export class ChangingTree {
  isUp = true;

  constructor(box) {
    this.box = box;
    this.outside = join(box.base, 'outside');
  }

  async play(steps) {
    for (const [kind, ...args] of steps) {
      if (kind === 'suspended') {
        await (this.isUp ? whileSuspended(this.box, () => this.play(args[0])) : this.play(args[0]));
        continue;
      }
      try {
        await STEPS[kind][2](this, ...args);
      } catch (error) {
        if (!REFUSALS.includes(error.code)) throw error;
      }
    }
  }

  async stopOrStart(how) {
    await (this.isUp ? this.box[how]() : this.box.start());
    this.isUp = !this.isUp;
  }

  /** Writes in place. With `hide`, the mtime is put back. */
  async edit(path, bytes, hide) {
    const { nlink, atime, mtime } = fs.lstatSync(path);
    // A write through a hard link that the index has never had is a known limit: it waits for the next scan.
    if (nlink > 1 && this.isUp && !(await this.box.call('why', { path })).indexed) return;
    fs.writeFileSync(path, bytes);
    if (hide) fs.utimesSync(path, atime, mtime);
  }

  swap(one, other) {
    if (`${one}/`.startsWith(`${other}/`) || other.startsWith(`${one}/`)) return;
    const spare = join(dirname(one), 'spare');
    fs.renameSync(one, spare);
    fs.renameSync(other, one);
    fs.renameSync(spare, other);
  }

  moveOut(path) {
    remove(this.outside);
    fs.renameSync(path, this.outside);
  }

  any(at) {
    return this.#choose(at, () => true);
  }

  file(at) {
    return this.#choose(at, (entry) => entry.isFile());
  }

  folder(at) {
    return this.#choose(at, (entry) => entry.isDirectory());
  }

  /** A name in the root or in one of its folders. */
  place(at, name) {
    const folders = [this.box.root, ...this.#paths(this.box.root, (entry) => entry.isDirectory())];
    return join(folders[at % folders.length], name);
  }

  #choose(at, accepts) {
    const paths = this.#paths(this.box.root, accepts);
    return paths[at % paths.length] ?? this.box.path('missing/missing');
  }

  #paths(folder, accepts) {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !['.filetreekg', '.ftreekg.toml', '.git'].includes(entry.name))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        return [...(accepts(entry) ? [path] : []), ...(entry.isDirectory() ? this.#paths(path, accepts) : [])];
      });
  }
}
