import type { ByteSource } from '../extractor.js';
import { hasSignature } from './bytes.js';
import type { Problems } from './problems.js';

export interface Format<Findings> {
  name: string;
  /** Any one of them, at `offset`, within the first 16 bytes. */
  signatures: string[];
  offset?: number;
  read: (bytes: ByteSource, into: Findings, problems: Problems) => void;
}

/** Goes by content alone, since a file's name is often wrong. */
export function formatOf<Findings>(bytes: ByteSource, formats: Format<Findings>[]): Format<Findings> | undefined {
  const head = bytes.read(0, 16);
  return formats.find(({ signatures, offset }) => signatures.some((one) => hasSignature(head, one, offset)));
}
