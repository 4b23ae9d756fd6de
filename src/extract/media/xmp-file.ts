import type { ByteSource, Extraction } from '../extractor.js';
import { photoCaptureTime } from './dates.js';
import { readXmp } from './image/xmp.js';
import { withPlace } from './places/locate.js';
import { EMPTY_FILE, Problems } from './problems.js';

export function extractXmp(bytes: ByteSource): Promise<Extraction> {
  const problems = new Problems();
  if (bytes.size === 0) problems.add(EMPTY_FILE);
  const facts = bytes.size ? problems.attempt('XMP', () => readXmp(bytes, problems)) : undefined;
  return Promise.resolve(
    problems.beside(facts ? withPlace({ ...facts.fields, ...photoCaptureTime(facts.dates) }, problems) : {}),
  );
}
