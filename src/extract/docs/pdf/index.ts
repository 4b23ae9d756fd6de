import { formatCount } from '../../../base/format.js';
import type { ByteSource, Extraction } from '../../extractor.js';
import { describePdf, extractPdf, type PdfDocument, type PdfPage, withPdf } from '../../media/pdf.js';
import { assemble } from '../assemble.js';
import { DraftBuilder } from '../builder.js';
import { ownPaperNames, paperNames } from '../citations.js';
import type { DocumentReading } from '../draft.js';
import { MAX_PDF_BYTES, MAX_PDF_PAGES } from '../formats.js';
import { tooLarge } from '../limits.js';
import { Flow } from './flow.js';
import { headingsOf, type PageHeading, printedTitle } from './headings.js';
import { type Line, linesOf, withoutFurniture } from './lines.js';

type Annotations = Awaited<ReturnType<PdfPage['getAnnotations']>>;

/** What programs write as the title of a document that has none. */
const PLACEHOLDER_TITLE = /^(?:untitled\b.{0,12}|microsoft \w+ - .*|.*\.(?:docx?|odt|dvi|tex|pdf|indd|rtf|ps))$/i;

/** The metadata that `extractPdf` gives and the document, from one parse. */
export async function readPdf(bytes: ByteSource): Promise<Extraction & DocumentReading> {
  if (bytes.size > MAX_PDF_BYTES) return { problem: tooLarge(MAX_PDF_BYTES), ...(await extractPdf(bytes)) };
  return withPdf(bytes, readOpenPdf, { whole: true });
}

async function readOpenPdf(pdf: PdfDocument): Promise<Extraction & DocumentReading> {
  const { metadata } = await describePdf(pdf);
  const problems: string[] = [];
  const drawn: Line[][] = [];
  const annotations: Annotations[] = [];
  for (let number = 1; number <= Math.min(pdf.numPages, MAX_PDF_PAGES); number++) {
    try {
      const page = await pdf.getPage(number);
      drawn[number - 1] = await linesOf(page);
      annotations[number - 1] = await page.getAnnotations();
      page.cleanup();
    } catch {
      drawn[number - 1] ??= [];
      problems[0] ??= `the PDF is damaged on page ${number}`;
    }
  }
  if (pdf.numPages > MAX_PDF_PAGES) problems.push(`only the first ${formatCount(MAX_PDF_PAGES)} pages are indexed`);

  const pages = withoutFurniture(drawn);
  const headings = await headingsOf(pdf, pages);
  const flow = new Flow(pages);
  const builder = new DraftBuilder();
  pages.forEach((lines, index) => {
    builder.divide({ page: index + 1 });
    writePage(builder, flow, lines, headings[index] ?? [], annotations[index] ?? []);
  });
  const draft = builder.finish();
  if (!draft.text) return { metadata, problem: problems[0] ?? 'the PDF has no text: it may be a scan' };

  const { info, metadata: xmp } = await pdf.getMetadata();
  const custom = (info.Custom ?? {}) as Record<string, unknown>;
  const identifiers = [custom.doi, custom.DOI, xmp?.get('prism:doi'), xmp?.get('dc:identifier')].flat();
  const stated = identifiers.flatMap((identifier) => (typeof identifier === 'string' ? paperNames(identifier) : []));
  const { title } = metadata;
  const reading = assemble('pdf', {
    ...draft,
    title: typeof title === 'string' && !PLACEHOLDER_TITLE.test(title) ? title : printedTitle(pages),
    tags: typeof info.Keywords === 'string' ? info.Keywords.split(/[,;]/) : [],
    names: [...stated, ...ownPaperNames(drawn[0]?.map(({ text }) => text) ?? [])],
    problem: [...problems, draft.problem].filter(Boolean).join('; '),
  });
  return { metadata, ...reading };
}

function writePage(
  builder: DraftBuilder,
  flow: Flow,
  lines: Line[],
  headings: PageHeading[],
  notes: Annotations,
): void {
  const addresses = new Map<number, string[]>();
  for (const { rect, unsafeUrl, url } of notes) {
    const address = unsafeUrl ?? url;
    if (!address) continue;
    const [left = 0, bottom = 0, right = 0, top = 0] = rect;
    const under = lines.findIndex(
      (line) => line.y >= bottom - 2 && line.y <= top && line.left < right && line.right > left,
    );
    const index = Math.max(0, under);
    addresses.set(index, [...(addresses.get(index) ?? []), address]);
  }
  let open: PageHeading | undefined;
  let upcoming = 0;
  for (let index = 0; index <= lines.length; index++) {
    const begins = headings[upcoming]?.first === index;
    if (open && (begins || index === open.first + open.lineCount)) {
      builder.endHeading(open.title);
      open = undefined;
    }
    for (let heading = headings[upcoming]; heading?.first === index; heading = headings[++upcoming]) {
      const isLastHere = headings[upcoming + 1]?.first !== index;
      if (heading.lineCount > 0 && isLastHere) builder.beginHeading((open = heading).level);
      else builder.markSection(heading.title, heading.level);
    }
    if (index === lines.length) break;
    for (const address of addresses.get(index) ?? []) builder.link(address);
    const { text, gap } = flow.after(lines, index);
    builder.write(text);
    builder.gap(gap);
  }
  // What was typed into a form is not among the page's lines.
  for (const { fieldValue } of notes) {
    if (typeof fieldValue !== 'string' || fieldValue === 'Off') continue;
    builder.gap('\n');
    builder.writeWords(fieldValue);
  }
}
