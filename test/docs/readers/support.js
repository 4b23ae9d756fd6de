import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readDocument } from '../../../src/extract/docs/index.ts';
import { sourceOf } from '../../../src/extract/media/bytes.ts';

export const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url));

/** Reads a file, and checks what must hold of every document. */
export async function read(content, extension) {
  const reading = await readDocument(sourceOf(Buffer.from(content)), extension);
  if (reading.document) checkPlaces(reading.document);
  return reading;
}

export async function documentOf(content, extension) {
  const { document, problem } = await read(content, extension);
  assert.equal(problem, undefined);
  return document;
}

function checkPlaces({ text, chunks, sections }) {
  const characters = [...text];
  let previousEnd = 0;
  for (const { start, end, text: own, section } of chunks) {
    assert.ok(previousEnd <= start && start < end, 'chunks are in order and do not overlap');
    assert.equal(characters.slice(start, end).join(''), own);
    previousEnd = end;
    const next = sections[(section ?? -1) + 1];
    assert.ok(!next || end <= next.start, 'a chunk ends before the next section');
    for (let index = section; index !== undefined; index = sections[index].parent) {
      assert.ok(sections[index].start <= start && end <= sections[index].end, 'a section covers its chunks');
    }
  }
  assert.equal(new Set(sections.map(({ slug }) => slug)).size, sections.length);
}

export const outlineOf = ({ sections }) => sections.map(({ level, title }) => `${level} ${title}`);

export const textsOf = ({ chunks }) => chunks.map(({ text }) => text);

/** Links and citations, each as `line kind:target#anchor`. */
export const referencesOf = ({ chunks }) =>
  chunks
    .flatMap(({ references }) => references)
    .filter(({ kind }) => kind !== 'symbol' && kind !== 'file')
    .map(({ line, kind, target, anchor }) => `${line ? `${line} ` : ''}${kind}:${target}${anchor ? `#${anchor}` : ''}`);
