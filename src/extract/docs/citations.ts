import type { Reference } from '../../graph/document.js';
import type { Link } from './draft.js';

const DOI = /\b10\.\d{4,9}\/[^\s"<>`|{}[\]\u2018-\u201f\u3000-\uffff]{1,200}/g;
const ARXIV =
  /arxiv(?:\.org\/(?:abs|pdf|html)\/|[:.]? ?(?:preprint )?(?:abs\/)?)(\d{4}\.\d{4,5}|[a-z-]{2,12}(?:\.[a-z]{2})?\/\d{7})/gi;

/** A DOI may hold brackets, but not the one that closes a remark around it, nor the end of the sentence. */
function trimDoi(written: string): string {
  let doi = written.replace(/[?#].*/, '');
  for (;;) {
    const unopened = doi.endsWith(')') && doi.split(')').length > doi.split('(').length;
    if (!unopened && !/[.,;:!'*_/]$/.test(doi)) return doi.toLowerCase();
    doi = doi.slice(0, -1);
  }
}

/** DOIs in lower case and arXiv numbers without their version, so that equal strings mean the same paper. */
export function citationsIn(text: string): Link[] {
  const links: Link[] = [];
  for (const { 0: written, index } of text.matchAll(DOI)) {
    const target = trimDoi(written);
    // The DOI that arXiv gives a paper is found below, as its number.
    if (target.includes('/') && !target.startsWith('10.48550/arxiv')) {
      links.push({ at: index, reference: { kind: 'doi', target } });
    }
  }
  for (const { 1: number = '', index } of text.matchAll(ARXIV)) {
    links.push({ at: index, reference: { kind: 'arxiv', target: number.toLowerCase().replace(/\.[a-z]{2}\//, '/') } });
  }
  return links;
}

export function nameOf({ kind, target }: Reference): string {
  return `${kind}:${target}`;
}

/** The names in a field that identifies the document itself. */
export function paperNames(identifier: string): string[] {
  return citationsIn(identifier).map(({ reference }) => nameOf(reference));
}

const BIBLIOGRAPHY = /^[\d. ]{0,5}(references|bibliography|works cited|literature|sources|further reading)\b.{0,12}$/im;
const LABELLED = /^(?:(?:doi|digital object identifier)\b|https?:\/\/(?:dx\.)?doi\.org\/|arxiv:)|©|\(c\) \d{4}/i;
const ARXIV_STAMP = /arXiv:\S{9,24}v\d+ +\[[\w.-]+\]/;

/** A paper prints its own number on its first page, on a line of its own or beside the copyright. */
export function ownPaperNames(firstPageLines: string[]): string[] {
  const bibliography = firstPageLines.findIndex((line) => BIBLIOGRAPHY.test(line));
  const front = bibliography < 0 ? firstPageLines : firstPageLines.slice(0, bibliography);
  const stamps = firstPageLines.flatMap((line) => ARXIV_STAMP.exec(line) ?? []);
  const names = [...stamps, ...front.filter((line) => LABELLED.test(line))].flatMap(paperNames);
  return ['doi:', 'arxiv:'].flatMap((kind) => names.find((name) => name.startsWith(kind)) ?? []);
}
