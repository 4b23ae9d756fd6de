import { hasSignature } from '../bytes.js';
import type { Problems } from '../problems.js';
import { decodeText } from '../text.js';
import { keywords, present, text } from '../values.js';
import type { Facts } from './parts.js';

const RESOURCE_SIGNATURE = '8BIM';
const IPTC_RESOURCE = 0x404;
const RECORD_MARK = 0x1c;
const APPLICATION_RECORD = 2;
const Dataset = { title: 5, keyword: 25, date: 55, time: 60, byline: 80, copyright: 116, caption: 120 } as const;

/** exifr's reader is not used, since it takes all text as Latin-1 and today's editors write UTF-8. */
export function readIptc(block: Buffer, problems: Problems): Facts {
  const found = new Map<number, string[]>(Object.values(Dataset).map((dataset) => [dataset, []]));
  problems.attempt('IPTC block', () => {
    const records = hasSignature(block, RESOURCE_SIGNATURE) ? iptcResource(block) : block;
    for (const [dataset, value] of datasetsIn(records)) found.get(dataset)?.push(decodeText(value));
  });
  const first = (dataset: number): string | undefined => text(found.get(dataset)?.[0]);
  const day = first(Dataset.date)?.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const time = first(Dataset.time)?.replace(/^(\d\d)(\d\d)(\d\d)/, '$1:$2:$3');
  return {
    fields: present({
      description: first(Dataset.caption),
      artist: text(keywords(found.get(Dataset.byline))?.join('; ')),
      copyright: first(Dataset.copyright),
      title: first(Dataset.title),
      keywords: keywords(found.get(Dataset.keyword)),
    }),
    // An unknown day or month is written as 00.
    dates: { 'IPTC:DateCreated': day && time && !day.endsWith('-00') ? `${day}T${time}` : day?.replace(/(-00)+$/, '') },
  };
}

function iptcResource(resources: Buffer): Buffer {
  for (let at = 0; hasSignature(resources, RESOURCE_SIGNATURE, at);) {
    const sizeAt = at + 6 + even(1 + resources.readUInt8(at + 6));
    const size = resources.readUInt32BE(sizeAt);
    if (resources.readUInt16BE(at + 4) === IPTC_RESOURCE) return resources.subarray(sizeAt + 4, sizeAt + 4 + size);
    at = sizeAt + 4 + even(size);
  }
  return Buffer.alloc(0);
}

function* datasetsIn(records: Buffer): Generator<[dataset: number, value: Buffer]> {
  // Zeros pad the end.
  for (let at = 0; records[at];) {
    if (records[at] !== RECORD_MARK) throw new Error('no IPTC record mark');
    const declared = records.readUInt16BE(at + 3);
    const lengthBytes = declared & 0x8000 ? declared & 0x7fff : 0;
    const start = at + 5 + lengthBytes;
    const end = start + (lengthBytes ? records.readUIntBE(at + 5, lengthBytes) : declared);
    if (end > records.length) throw new Error('IPTC record runs past its block');
    if (records[at + 1] === APPLICATION_RECORD) yield [records.readUInt8(at + 2), records.subarray(start, end)];
    at = end;
  }
}

function even(size: number): number {
  return size + (size % 2);
}
