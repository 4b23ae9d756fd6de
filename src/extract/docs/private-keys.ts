import type { Span } from './draft.js';

const KEY_FILE = /^\s*(?:PuTTY-User-Key-File-\d|(?:#.*\n)*AGE-SECRET-KEY-1)/;
const MARKER = /-{4,5} ?(BEGIN|END) [A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)? ?-{4,5}/g;
const LONGEST_KEY = 32 * 1024;
/** A header or a run of Base64, after the quotes, comment signs and escapes that keys are pasted among. */
const KEY_LINE = /(?:\\[rn]|[^\p{L}\p{N}]){0,80}(?:(?:Proc-Type|DEK-Info|Version|Comment):.*|[\w+/=]{16,})/uy;

/** Where the armoured private keys are. One that was cut short ends with its last line of Base64. */
export function privateKeysIn(text: string): Span[] {
  if (!text.includes('PRIVATE KEY')) return [];
  const markers = [...text.matchAll(MARKER)];
  const keys: Span[] = [];
  markers.forEach(({ 0: marker, 1: kind, index: start }, at) => {
    if (kind !== 'BEGIN') return;
    const next = markers[at + 1];
    if (next?.[1] === 'END' && next.index - start < LONGEST_KEY) {
      keys.push({ start, end: next.index + next[0].length });
      return;
    }
    const rest = text.slice(start, next?.index);
    let length = (KEY_LINE.lastIndex = marker.length);
    while (KEY_LINE.test(rest)) length = KEY_LINE.lastIndex;
    if (length > marker.length) keys.push({ start, end: start + length });
  });
  return keys;
}

export function isPrivateKey(text: string): boolean {
  if (KEY_FILE.test(text.slice(0, 1024))) return true;
  const keys = privateKeysIn(text);
  return keys.length > 0 && !blankOut(text, keys).trim();
}

/** Spaces take the place of the spans, so that everything else keeps its line and position. */
export function blankOut(text: string, spans: Span[]): string {
  let kept = '';
  let from = 0;
  for (const { start, end } of spans) {
    const blank = text.slice(start, end).replace(/[^\n\ud800-\udfff]/g, ' ');
    kept += text.slice(from, start) + blank;
    from = end;
  }
  return kept + text.slice(from);
}
