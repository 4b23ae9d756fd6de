import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { MAX_UNPACKED_BYTES } from '../../../src/extract/docs/formats.ts';
import { documentOf, fixture, outlineOf, read, referencesOf, textsOf } from './support.js';

const DOCX = fixture('docs/survey.docx');
const XLSX = fixture('docs/fees.xlsx');

/** A real file with some parts rewritten, as other programs would write them. */
function edited(file, edits) {
  const parts = unzipSync(file);
  for (const [name, edit] of Object.entries(edits))
    parts[name] = Buffer.from(edit(Buffer.from(parts[name]).toString()));
  return Buffer.from(zipSync(parts, { level: 1 }));
}
const withBody = (body) => (xml) => xml.replace(/<w:body>.*<\/w:body>/s, `<w:body>${body}</w:body>`);
const withRows = (rows) => (xml) => xml.replace(/<sheetData>.*<\/sheetData>/s, `<sheetData>${rows}</sheetData>`);
const run = (text) => `<w:r><w:t>${text}</w:t></w:r>`;
const styled = (style, text) => `<w:p><w:pPr><w:pStyle w:val="${style}"/></w:pPr>${run(text)}</w:p>`;

test('a Word document gives headings, tables, links and footnotes', async () => {
  const document = await documentOf(DOCX, 'docx');
  assert.deepEqual(outlineOf(document), ['1 Soundings', '2 Berths', '1 Lights', '1 References']);
  assert.deepEqual([document.title, document.tags], ['Harbour survey', ['tides']]);
  assert.deepEqual(document.names, ['doi:10.5555/harbour.2024']);
  assert.deepEqual(referencesOf(document), ['path:./tide tables.md', 'doi:10.5555/silt.7', 'arxiv:2101.00001']);
  assert.match(document.text, /week of spring\.\n\nThe dredger is hired from Ostend\.\n\nThe café/);
  assert.ok(textsOf(document).includes('Berths\n\nBerth\tDepth\nEast quay\t4.5 m'));
});

test('heading styles are known in any language', async () => {
  const style = (id, name) => `<w:style w:styleId="${id}"><w:name w:val="${name}"/></w:style>`;
  const file = edited(DOCX, {
    'word/styles.xml': (xml) => xml.replace('</w:styles>', `${style('1', 'heading 1')}${style('a', 'Заголовок 2')}$&`),
    'word/document.xml': withBody(
      styled('1', '港') + styled('a', 'Порт') + styled('berschrift3', 'Hafen') + styled('x', 'y'),
    ),
  });
  assert.deepEqual(outlineOf(await documentOf(file, 'docx')), ['1 港', '2 Порт', '3 Hafen']);
});

test('tracked changes are read as accepted, and a field can be a link', async () => {
  const field = `<w:r><w:instrText> HYPERLINK "..\\\\a b.docx" </w:instrText><w:fldChar w:fldCharType="separate"/></w:r>`;
  const body = `<w:p><w:moveFrom>${run('old')}</w:moveFrom><w:ins>${run('new')}</w:ins>${field}${run('er')}</w:p>`;
  const document = await documentOf(edited(DOCX, { 'word/document.xml': withBody(body) }), 'docx');
  assert.match(document.text, /^newer\n/);
  assert.deepEqual(referencesOf(document), ['path:../a b.docx']);
});

test('a workbook gives a section a sheet, with values as their cells mean them', async () => {
  const document = await documentOf(XLSX, 'xlsx');
  assert.deepEqual(outlineOf(document), ['1 Moorings', '1 港の予定']);
  const rows = [
    'Boat\tArrived\tAt\tDiscount\tStay\tFee',
    'Søstjerne & tender\t2024-03-09\t14:30\t7%\t12\t121.2',
    'Puffin\t\t\t\t\twaived',
  ];
  assert.deepEqual(
    document.chunks.map(({ sheet, text }) => [sheet, text]),
    [
      ['Moorings', `Moorings\n\n${rows.join('\n')}`],
      ['港の予定', '港の予定\n\n浚渫は春に行う'],
    ],
  );
});

test('inline strings are read, and no row is parted', async () => {
  const cell = (text) => `<c t="inlineStr"><is><r><t>${text}</t></r><rPh><t>unseen</t></rPh></is></c>`;
  const row = (number) => `<row>${cell(`Boat ${number}. It came_x000D_\nin.`)}<c t="b"><v>1</v></c></row>`;
  const rows = Array.from({ length: 200 }, (_, number) => row(number)).join('');
  const document = await documentOf(edited(XLSX, { 'xl/worksheets/sheet1.xml': withRows(rows) }), 'xlsx');
  const lines = textsOf(document).flatMap((text) => text.split('\n'));
  assert.ok(document.chunks.length > 5);
  assert.equal(lines.filter((line) => /^Boat \d+\. It came in\.\tTRUE$/.test(line)).length, 200);
});

test('dates count from 1904 where the workbook says so', async () => {
  const file = edited(XLSX, { 'xl/workbook.xml': (xml) => xml.replace('<workbookPr', '$& date1904="1"') });
  assert.match((await documentOf(file, 'xlsx')).text, /\t2028-03-10\t/);
});

test('a file that cannot be read gives the reason', async () => {
  const compound = Buffer.from('d0cf11e0a1b11ae1', 'hex');
  const huge = edited(DOCX, { 'word/document.xml': (xml) => xml.padEnd(MAX_UNPACKED_BYTES + 1) });
  // The unpacked size stands 22 bytes before the name in the zip's directory.
  const understated = Buffer.from(DOCX);
  understated.writeUInt32LE(100, understated.lastIndexOf('word/document.xml') - 22);
  const cases = [
    ['', 'the file is empty'],
    ['plain words', 'the content is not a Word document'],
    [XLSX, 'the content is not a Word document'],
    [DOCX.subarray(0, 4000), 'the Word document is damaged'],
    [understated, 'the Word document is damaged'],
    [huge, 'unpacked, the file is larger than 64 MB, so its text is not indexed'],
    [compound, 'the Word document is in the format of Office 2003'],
    [
      Buffer.concat([compound, Buffer.from('EncryptedPackage', 'utf16le')]),
      'the Word document is encrypted and needs a password',
    ],
  ];
  for (const [content, problem] of cases) assert.deepEqual(await read(content, 'docx'), { problem });
});

test('damage anywhere gives a document or a problem, never an exception', async () => {
  const files = fc.constantFrom([DOCX, 'docx'], [XLSX, 'xlsx'], [fixture('docs/survey.pdf'), 'pdf']);
  const property = fc.asyncProperty(files, fc.nat(), fc.nat(255), async ([file, extension], place, byte) => {
    const at = place % (file.length - 4);
    const { document, problem } = await read(Buffer.from(file).fill(byte, at, at + 4), extension);
    assert.ok(document ?? problem);
  });
  await fc.assert(property, { seed: 3, numRuns: 90 });
});
