// Stack traces. Every language prints a frame as a path, a line and a function, so one reader serves them all.
import { languageOf } from '../../graph/languages.js';

export interface Frame {
  /** As printed, with `/` between its parts. */
  path: string;
  line: number;
  /** The other names on the frame's line, and on the line above if that is where the function stands. */
  names: string[];
  /** A dotted name before the path, which on the JVM gives the file's folders. */
  qualified?: string;
}

const PYTHON = /File "([^"]+\.(\w+))", line (\d+)/;
/** `a.js:12`, C#'s `a.cs:line 12` and PHP's `a.php(12)`. */
const PLACE = /(?<![^\s("'`<[=,])([^\s()"'`<>[\]=,]+\.(\w+))(?:\?[^\s:]*)?(?::(?:line )?|\(| on line )(\d+)/;
/** Go and Rust put the function on a line of its own. */
const PLACE_ALONE = /^\s*(?:at\s+)?\S+(?:\s+\+0x\w+.*)?\s*$/;
/** A frame with no source line: the kernel's `name+0x1a/0x30`, a stripped binary's, or a JVM's native method. */
const BARE_FRAME = /\w\+0x[\da-f]+|^\s*#\d+\s+0x|^\s*at \S+ ?\(.*\)\s*$/;

function frameOn(text: string, above: string): Frame | undefined {
  const found = PYTHON.exec(text) ?? PLACE.exec(text);
  const [whole, path = '', extension = '', line] = found ?? [];
  if (!found || !languageOf(extension.toLowerCase())) return undefined;
  const around = PLACE_ALONE.test(text) && !text.includes('(') ? above : text.replace(whole as string, ' ');
  const qualified = /((?:[\w$]+\.)+)[\w$<>-]+\($/.exec(text.slice(0, found.index))?.[1];
  const called = around.replace(/\([^()]*[=,][^()]*\)/g, ' ');
  return { path: path.replaceAll('\\', '/'), line: Number(line), names: called.match(/\w+/g) ?? [], qualified };
}

/** The frames among some lines, innermost first, and the lines that are no part of a trace. */
export function framesIn(lines: string[]): { frames: Frame[]; rest: string[] } {
  const [inward, outward]: [Frame[], Frame[]] = [[], []];
  const rest = lines.filter((text, at) => {
    const frame = frameOn(text, lines[at - 1] ?? '');
    if (frame) (PYTHON.test(text) ? inward : outward).push(frame);
    const isTrace = frame && (PYTHON.test(text) || /^\s*(?:at|from|#\d+)\s|^\t/.test(text));
    return !isTrace && !BARE_FRAME.test(text);
  });
  return { frames: [...inward.reverse(), ...outward], rest };
}
