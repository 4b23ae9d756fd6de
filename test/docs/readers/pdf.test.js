import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ownPaperNames } from '../../../src/extract/docs/citations.ts';
import { Flow } from '../../../src/extract/docs/pdf/flow.ts';
import { readPdf } from '../../../src/extract/docs/pdf/index.ts';
import { sourceOf } from '../../../src/extract/media/bytes.ts';
import { extractPdf } from '../../../src/extract/media/pdf.ts';
import { documentOf, fixture, outlineOf, read, referencesOf } from './support.js';

for (const name of ['survey.pdf', 'no-outline.pdf']) {
  test(`${name} gives headings, pages, paragraphs, links and citations`, async () => {
    const document = await documentOf(fixture(`docs/${name}`), 'pdf');
    assert.deepEqual(outlineOf(document), ['1 Soundings', '2 Berths', '1 Lights', '1 References']);
    assert.deepEqual([document.title, document.tags], ['Harbour survey', ['tides']]);
    assert.deepEqual(document.names, ['doi:10.5555/harbour.2024']);
    assert.deepEqual(referencesOf(document), ['path:./tide tables.md', 'doi:10.5555/silt.7', 'arxiv:2101.00001']);
    assert.match(document.text, /\n\nThe northern .* breakwaterconstructionsiteboundary on .* spring\.1\n\nThe café/);
    assert.match(document.text, /Berth\tDepth\nEast quay\t4\.5 m/);
    // Without the running head and the page number.
    const second = document.chunks.filter(({ page }) => page === 2).map(({ text, line }) => [text, line]);
    assert.deepEqual(second, [['Lights\n\nThe lighthouse flashes twice every nine seconds.', undefined]]);
  });
}

test('one parse gives the metadata as well', async () => {
  const bytes = sourceOf(fixture('docs/survey.pdf'));
  const { metadata, document } = await readPdf(bytes);
  assert.deepEqual(metadata, (await extractPdf(bytes)).metadata);
  assert.deepEqual([metadata.pages, document.chunks.at(-1).page], [3, 3]);
});

test('an encrypted, scanned or damaged PDF gives the reason', async () => {
  assert.deepEqual(await read(fixture('media/locked.pdf'), 'pdf'), {
    problem: 'the PDF is encrypted and needs a password',
  });
  assert.deepEqual(await read(fixture('docs/survey.pdf').subarray(0, 3000), 'pdf'), { problem: 'the PDF is damaged' });
  const scan = await readPdf(sourceOf(fixture('docs/scan.pdf')));
  assert.deepEqual([scan.problem, scan.metadata.pages], ['the PDF has no text: it may be a scan', 1]);
});

test('lines run on into words, addresses and unspaced text', () => {
  const flowed = (...texts) => {
    const lines = texts.map((text, at) => ({ text, left: 0, right: 400, y: 700 - at * 12, size: 10 }));
    const flow = new Flow([lines]);
    return lines
      .map((_, at) => Object.values(flow.after(lines, at)).join(''))
      .join('')
      .trimEnd();
  };
  assert.equal(flowed('a light-', 'house'), 'a lighthouse');
  assert.equal(flowed('deep-sea or deep-', 'sea, Anglo-', 'Saxon'), 'deep-sea or deep-sea, Anglo-Saxon');
  assert.equal(flowed('doi:10.5555/', 'silt'), 'doi:10.5555/silt');
  assert.equal(flowed('満ち潮を', '待つ'), '満ち潮を待つ');
});

test("a paper's own number is told from those that it cites", () => {
  const page = ['As 10.5555/other shows', 'References', 'doi:10.5555/cited', 'arXiv:2101.00001v2 [cs.CL] 1 Jan 2021'];
  assert.deepEqual(ownPaperNames(page), ['arxiv:2101.00001']);
});
