// Symbols and paths that a text names without linking to them. Most lead nowhere, and none is a broken link.
import { extensionOf, nameOf } from '../../base/paths.js';
import { isInside } from '../../base/positions.js';
import type { Reference } from '../../graph/document.js';
import { languageOf } from '../../graph/languages.js';
import type { Link, Span } from './draft.js';
import { documentFormatOf } from './formats.js';

/** Code in backquotes; then what follows a name that is called; then the first slash of a path. */
const SIGN = /`([^`\s]{2,200})`|\(\)|\/[\w./-]{1,200}/g;
const NAME_BEFORE = /(?:^|[\s(["'*])([\w$.:-]{1,100})$/;
/** These make a link of what follows in backquotes, as does an underscore after it. */
const LINKING_ROLE = /:(?:doc|ref|numref|download):$/;
const SYMBOL = /^[~.]?((?:[\p{L}_$][\p{L}\p{N}_$]*(?:\.|::|#|->))*[\p{L}_$][\p{L}\p{N}_$]*[?!]?)(\(.*\))?$/u;
const PATH = /^([\p{L}\p{N}_.][\p{L}\p{N}_./@+-]*?)\/?(?::\d+)*$/u;
const SETTINGS = new Set('json toml yaml yml ini cfg conf xml lock sh sql css csv mod'.split(' '));

function hasKnownExtension(path: string): boolean {
  const extension = extensionOf(nameOf(path));
  return languageOf(extension) !== undefined || documentFormatOf(extension) !== 'plain' || SETTINGS.has(extension);
}

function symbolIn(written: string): Reference | undefined {
  const [, name, call] = SYMBOL.exec(written) ?? [];
  return name ? { kind: 'symbol', target: name.replace(/::|#|->/g, '.') + (call ? '()' : '') } : undefined;
}

/** Outside backquotes, "and/or" is no path. */
function pathIn(written: string, isQuoted: boolean): Reference | undefined {
  const [, path] = PATH.exec(written) ?? [];
  return path && (hasKnownExtension(path) || (isQuoted && written.includes('/')))
    ? { kind: 'file', target: path }
    : undefined;
}

/** @param blocks code that is shown, in which nothing is a mention */
export function mentionsIn(text: string, blocks: Span[] = []): Link[] {
  const mentions: Link[] = [];
  for (const { 0: sign, 1: quoted, index: at } of text.matchAll(SIGN)) {
    if (isInside(blocks, at)) continue;
    const lead = text.slice(Math.max(0, at - 102), at);
    if (quoted && (text[at + sign.length] === '_' || LINKING_ROLE.test(lead))) continue;
    const before = quoted ? undefined : NAME_BEFORE.exec(lead)?.[1];
    const reference = quoted
      ? (pathIn(quoted, true) ?? symbolIn(quoted))
      : before && (sign === '()' ? symbolIn(before + sign) : pathIn(before + sign.replace(/\.+$/, ''), false));
    if (reference) mentions.push({ at, reference });
  }
  return mentions;
}
