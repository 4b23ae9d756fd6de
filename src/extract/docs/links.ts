import type { Reference } from '../../graph/document.js';
import { citationsIn } from './citations.js';

const ELSEWHERE = /^(?:[a-z][a-z0-9+.-]*:|\/\/|\\\\|www\.)/i;
const TEMPLATED = /\{\{|\{%|\$\{|<%/;

function percentDecoded(written: string): string {
  return written.replace(/(?:%[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** What a link's address refers to: a file, a paper, or nothing for the web and for places in the same document. */
export function referenceTo(address: string): Reference | undefined {
  const written = address.trim();
  if (ELSEWHERE.test(written)) return citationsIn(percentDecoded(written))[0]?.reference;
  const hash = written.indexOf('#');
  const target = percentDecoded((hash < 0 ? written : written.slice(0, hash)).split('?', 1)[0] ?? '');
  if (!target || TEMPLATED.test(target)) return undefined;
  const anchor = hash < 0 ? '' : percentDecoded(written.slice(hash + 1));
  return { kind: 'path', target, ...(anchor && { anchor }) };
}

/** GitHub's anchor for a heading, which is what links to it are written with. */
export function slugOf(title: string): string {
  return title
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}\s_-]/gu, '')
    .replace(/\s/g, '-');
}
