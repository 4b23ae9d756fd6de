import type { ByteSource } from '../../extractor.js';
import { boxesIn, findBox } from '../boxes.js';
import { hasSignature, readExactly, slice } from '../bytes.js';
import { decodeText } from '../text.js';
import { text } from '../values.js';

const MAX_TAG_BYTES = 4096;
const UTF8_DATA = 1;

/** The text tags of a `moov` box, by four-letter code (`©mak`) or by key (`com.apple.quicktime.make`). */
export function collectTags(moov: ByteSource, tags: Map<string, string>): void {
  const add = (name: string, value: ByteSource): void => {
    const words = text(decodeText(value.read(0, MAX_TAG_BYTES)));
    if (words && !tags.has(name)) tags.set(name, words);
  };
  const addItems = (meta: ByteSource | undefined): void => {
    for (const [name, value] of meta ? itemsIn(meta) : []) add(name, value);
  };

  addItems(findBox(moov, 'meta'));
  const userData = findBox(moov, 'udta');
  for (const { type, body } of userData ? boxesIn(userData) : []) {
    if (type === 'meta') addItems(body);
    // A length and a language come before the text.
    else if (type.startsWith('©') && body.size > 4) add(type, slice(body, 4, body.read(0, 2).readUInt16BE(0)));
  }
}

function* itemsIn(meta: ByteSource): Generator<[name: string, value: ByteSource]> {
  // MP4 puts a version before the children, and QuickTime does not.
  const children = hasSignature(meta.read(0, 4), '\0\0\0\0') ? slice(meta, 4) : meta;
  const keyList = findBox(children, 'keys');
  const keys = keyList ? [...boxesIn(slice(keyList, 8))].map(({ body }) => body.read(0, 256).toString('latin1')) : [];
  const items = findBox(children, 'ilst');
  for (const { type, body } of items ? boxesIn(items) : []) {
    const data = findBox(body, 'data');
    if (!data || readExactly(data, 0, 4).readUInt32BE(0) !== UTF8_DATA) continue;
    yield [keys[Buffer.from(type, 'latin1').readUInt32BE(0) - 1] ?? type, slice(data, 8)];
  }
}
