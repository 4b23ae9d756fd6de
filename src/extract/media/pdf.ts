// unpdf is pinned: the PDF.js in later releases uses iterator helpers, which Node 20 lacks.
import { getResolvedPDFJS } from 'unpdf';
import type { ByteSource, Extraction } from '../extractor.js';
import { parseWallTime } from './dates.js';
import { EMPTY_FILE } from './problems.js';
import { present, text } from './values.js';

const RANGE_BYTES = 16 * 1024;
/** Readers accept this much before the header. */
const HEADER_WINDOW = 1024;

// The part of PDF.js that is used. unpdf's own declarations do not resolve under NodeNext.
interface PdfJs {
  PDFDataRangeTransport: new (
    length: number,
    initialData: null,
  ) => { requestDataRange(begin: number, end: number): void; onDataRange(begin: number, data: Uint8Array): void };
  getDocument: (options: object) => { promise: Promise<PdfDocument>; destroy(): Promise<void> };
}

export interface PdfDocument {
  numPages: number;
  getMetadata(): Promise<{
    info: Record<string, unknown>;
    metadata: { get(name: string): string | string[] | null } | null;
  }>;
  getPage(number: number): Promise<PdfPage>;
  getOutline(): Promise<PdfBookmark[] | null>;
  getDestination(name: string): Promise<unknown[] | null>;
  getPageIndex(reference: unknown): Promise<number>;
}

export interface PdfPage {
  /** Left, bottom, right and top. */
  view: number[];
  getTextContent(): Promise<{ items: { str: string; transform: number[]; width: number }[] }>;
  getAnnotations(): Promise<{ rect: number[]; unsafeUrl?: string; url?: string; fieldValue?: unknown }[]>;
  cleanup(): void;
}

export interface PdfBookmark {
  title: string;
  dest: string | unknown[] | null;
  items: PdfBookmark[];
}

/** The metadata alone, for which little of the file is read. */
export function extractPdf(bytes: ByteSource): Promise<Extraction> {
  return withPdf(bytes, describePdf);
}

/** Opens a PDF for as long as `use` takes. Taking the `whole` file at once is faster when every page will be read. */
export async function withPdf<Result extends Extraction>(
  bytes: ByteSource,
  use: (document: PdfDocument) => Promise<Result>,
  { whole = false } = {},
): Promise<Result | Extraction> {
  if (bytes.size === 0) return { metadata: {}, problem: EMPTY_FILE };
  if (!bytes.read(0, HEADER_WINDOW).includes('%PDF-')) return { metadata: {}, problem: 'the content is not a PDF' };

  const { getDocument, PDFDataRangeTransport } = (await getResolvedPDFJS()) as PdfJs;
  const range = new PDFDataRangeTransport(bytes.size, null);
  // PDF.js would wait for ever for a range that could not be read.
  const unreadable = new Promise<never>((_, reject) => {
    range.requestDataRange = (begin, end) => {
      Promise.resolve()
        // A copy, since PDF.js takes over the memory that it is given.
        .then(() => range.onDataRange(begin, new Uint8Array(readRange(bytes, begin, end))))
        .catch(reject);
    };
  });
  const task = getDocument({
    ...(whole ? { data: new Uint8Array(readRange(bytes, 0, bytes.size)) } : { range }),
    rangeChunkSize: RANGE_BYTES,
    disableAutoFetch: true,
    disableStream: true,
    isEvalSupported: false,
    verbosity: 0,
  });
  try {
    return await Promise.race([task.promise.then(use).catch(explain), unreadable]);
  } finally {
    await task.destroy();
  }
}

function readRange(bytes: ByteSource, begin: number, end: number): Buffer {
  const found = bytes.read(begin, end - begin);
  if (found.length < end - begin) throw new Error('the file shrank while it was read');
  return found;
}

export async function describePdf(document: PdfDocument): Promise<Extraction> {
  const { info, metadata: xmp } = await document.getMetadata();
  const inInfo = (key: string): string | undefined => text(info[key]);
  const inXmp = (name: string): string | undefined => text([xmp?.get(name) ?? []].flat().join('; '));
  const dates = [isoSpelling(inInfo('CreationDate')), inXmp('xmp:createdate'), isoSpelling(inInfo('ModDate'))];
  return {
    metadata: present({
      title: inInfo('Title') ?? inXmp('dc:title'),
      author: inInfo('Author') ?? inXmp('dc:creator'),
      pages: document.numPages,
      occurred_start: dates.map(parseWallTime).find(Boolean)?.iso,
    }),
  };
}

function explain(error: unknown): Extraction {
  const locked = (error as Partial<Error> | undefined)?.name === 'PasswordException';
  return { metadata: {}, problem: locked ? 'the PDF is encrypted and needs a password' : 'the PDF is damaged' };
}

/** From `D:20230715120000+02'00'`, which may end after any part. */
function isoSpelling(written: string | undefined): string | undefined {
  const match = /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:(Z).*|([+-]\d\d)'?(\d\d)?'?)?$/.exec(
    written ?? '',
  );
  if (!match) return written;
  const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00', utc, hours, minutes] = match;
  return `${year}-${month}-${day}T${hour}:${minute}:${second}${utc ?? hours ?? ''}${minutes ?? ''}`;
}
