// What ftreekg puts in a hook: one marked block for each root, straight after the first line, since a hook may end
// with `exit` or `exec`.
import { shellWord } from '../../src/base/format.js';
import { STORE_FOLDER } from '../../src/base/places.js';

export const HOOKS = ['pre-commit', 'post-commit', 'post-checkout', 'post-merge'] as const;
export type HookName = (typeof HOOKS)[number];

/** Added to the name of a hook that cannot take a block, and is run from a script of ours instead. */
export const KEPT_SUFFIX = '.before-ftreekg';
const OWN_HEADER = '#!/bin/sh\n# Written by `ftreekg install-hooks`.\n';
const SHELL_LINE = /^#![ \t]*\S*\/(?:env[ \t]+(?:-S[ \t]+)?)?(?:ba|da|z|k)?sh(?:[ \t][^\r\n]*)?\n/;

export interface Block {
  /** The root's path in the work tree. Git runs hooks at the top, whichever worktree that is. */
  prefix: string;
  /** How to run ftreekg, which a hook's PATH often lacks. */
  node: string;
  script: string;
  /** Whether a commit makes the index where there is none. Not if other repositories share the hooks. */
  creates: boolean;
}

const markers = (prefix: string): string[] =>
  ['>>>', '<<<'].map((side) => `# ${side} ftreekg ${JSON.stringify(prefix || '.')}\n`);

function blockText(hook: HookName, { prefix, node, script, creates }: Block): string {
  const [begin, end] = markers(prefix);
  const root = prefix === '' ? '.' : `./${prefix}`;
  const needed = shellWord(creates && hook === 'pre-commit' ? root : `${root}/${STORE_FOLDER}`);
  const args = `hook ${hook} --repo ${shellWord(root)}`;
  return `${begin}if [ "\${FTREEKG_SKIP_SNAPSHOT:-0}" = 0 ] && [ -d ${needed} ]; then
  if [ -x ${shellWord(node)} ] && [ -f ${shellWord(script)} ]; then
    ${shellWord(node)} ${shellWord(script)} ${args}
  elif command -v ftreekg >/dev/null; then
    ftreekg ${args}
  fi </dev/null || true
fi
${end}`;
}

/** Hooks are edited as bytes, one to a character, so that text in any encoding is written back as it was. */
const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

export const isShellScript = (bytes: string): boolean => SHELL_LINE.test(bytes);

/** The script that stands where there was no hook, or in front of one that was moved aside. */
export function ownScript(hook: HookName): string {
  return `${OWN_HEADER}kept="$(dirname "$0")/${hook}${KEPT_SUFFIX}"\nif [ -x "$kept" ]; then exec "$kept" "$@"; fi\n`;
}

export function withoutBlock(bytes: string, prefix: string): string {
  const [begin = '', end = ''] = markers(prefix).map(asBytes);
  const from = bytes.indexOf(begin);
  const to = from < 0 ? -1 : bytes.indexOf(end, from);
  return to < 0 ? bytes : bytes.slice(0, from) + bytes.slice(to + end.length);
}

export function withBlock(bytes: string, hook: HookName, block: Block): string {
  return withoutBlock(bytes, block.prefix).replace(SHELL_LINE, (line) => line + asBytes(blockText(hook, block)));
}
