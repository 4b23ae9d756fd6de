import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { basename } from 'node:path';
import { codeOf, explainUnreadable, isMissing, messageOf } from '../base/errors.js';
import { isRacy } from '../base/files.js';
import type { Fingerprint, StoredExtraction } from '../store/extractions.js';
import type { Extract, Extraction, Extractor } from './extractor.js';
import { FileBytes } from './file-bytes.js';
import { extractorFor } from './registry.js';

export type Reading =
  /** No regular file is at that path now. */
  | { outcome: 'gone' }
  /** The earlier result still holds. */
  | { outcome: 'same'; unsure: boolean }
  | { outcome: 'parsed' | 'failed'; extraction: StoredExtraction };

export function readerName({ name, version }: Extractor): string {
  return `${name}@${version}`;
}

/** A reading that matches no bytes, so it is never reused. */
export function failedReading(problem: string, unsure: boolean): Reading {
  return { outcome: 'failed', extraction: { reader: '', blocks: [], digest: '', metadata: {}, problem, unsure } };
}

const loaded = new Map<Extractor, Promise<Extract>>();

async function parse(extractor: Extractor, bytes: FileBytes): Promise<Extraction> {
  if (!loaded.has(extractor)) loaded.set(extractor, extractor.load());
  const extract = await (loaded.get(extractor) as Promise<Extract>);
  try {
    return await extract(bytes);
  } catch (error) {
    if (codeOf(error) === 'EIO') throw error;
    return { metadata: {}, problem: messageOf(error) };
  }
}

async function readOpenFile(descriptor: number, extractor: Extractor, earlier?: Fingerprint): Promise<Reading> {
  const before = fstatSync(descriptor);
  if (!before.isFile()) return { outcome: 'gone' };
  const racy = isRacy(before.ctimeMs);
  const isUnsure = (): boolean => racy || fstatSync(descriptor).ctimeMs !== before.ctimeMs;
  const bytes = new FileBytes(descriptor, before.size);
  const reader = readerName(extractor);
  if (earlier?.reader === reader && earlier.digest === bytes.digestOf(earlier.blocks)) {
    return { outcome: 'same', unsure: isUnsure() };
  }
  const { metadata, problem } = await parse(extractor, bytes);
  const blocks = bytes.usedBlocks;
  const digest = bytes.digestOf(blocks);
  return { outcome: 'parsed', extraction: { reader, blocks, digest, metadata, problem, unsure: isUnsure() } };
}

/** Extracts one file, unless the bytes behind an earlier result are unchanged. */
export async function readFile(path: string, earlier?: Fingerprint): Promise<Reading> {
  const extractor = extractorFor(basename(path));
  if (!extractor) throw new Error(`no extractor reads ${path}`);
  let descriptor: number | undefined;
  try {
    // The path may have become a link or a FIFO since the scan.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    return await readOpenFile(descriptor, extractor, earlier);
  } catch (error) {
    if (isMissing(error) || ['ELOOP', 'ENXIO'].includes(codeOf(error))) return { outcome: 'gone' };
    return failedReading(explainUnreadable(error), true);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
