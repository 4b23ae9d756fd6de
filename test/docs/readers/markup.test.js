import assert from 'node:assert/strict';
import { test } from 'node:test';
import { documentOf, outlineOf, read, referencesOf, textsOf } from './support.js';

const NOTE = `---
title: Harbour notes
tags: [tides, "small boats"]
aliases:
  - Port
up: "[[Coast]]"
---
# Tides 🌊 & *currents*

See [the table](tide%20tables.md#spring), [the web](https://example.org/a.md) and [above](#tides).
Also [[Lights#North|the lights]], ![a chart](/charts/north.png) and [the log][log]. #survey/2024 #12 #ff0000

\`\`\`sh
# not a heading

[no](link.md) [[Nor this]] #neither
\`\`\`

Berths
------
Room for \`[[code]]\` and <a id="east" href="east.html">one</a>.[^1]

| boat | note |
|---|---|
| Puffin | [[Puffin\\|her page]] |

## Berths {#again}

[^1]: Roughly.

[log]: <../old log.txt>
`;

test('Markdown gives its front matter, headings, links and tags, and none from code', async () => {
  const document = await documentOf(NOTE, 'md');
  assert.equal(document.text, NOTE);
  assert.equal(document.title, 'Harbour notes');
  assert.deepEqual(document.tags, ['tides', 'small boats', 'survey/2024']);
  assert.deepEqual(document.names, ['wiki:Port', 'anchor:east', 'anchor:again']);
  assert.deepEqual(
    document.sections.map(({ slug, level, parent, line, endLine }) => [slug, level, parent, line, endLine]),
    [
      ['tides---currents', 1, undefined, 8, 31],
      ['berths', 2, 0, 19, 25],
      ['berths-1', 2, 0, 27, 31],
    ],
  );
  assert.deepEqual(referencesOf(document), [
    '6 wiki:Coast',
    '10 path:tide tables.md#spring',
    '11 wiki:Lights#North',
    '11 path:/charts/north.png',
    '11 path:../old log.txt',
    '21 path:east.html',
    '25 wiki:Puffin',
  ]);
});

test('front matter may be TOML or loose YAML, and two rules are not front matter', async () => {
  const toml = await documentOf('+++\ntitle = "Plan"\ntags = ["a"]\n+++\nText', 'md');
  assert.deepEqual([toml.title, toml.tags], ['Plan', ['a']]);
  const loose = await documentOf('---\ntitle: Plan: part two\nkeywords: a, b\n---\nText', 'md');
  assert.deepEqual([loose.title, loose.tags, loose.sections], ['Plan: part two', ['a', 'b'], []]);
  assert.deepEqual(outlineOf(await documentOf('---\n\n# Slide\n\nSome words\n\n---\n', 'md')), ['1 Slide']);
});

test('a link in a long line belongs to the chunk that holds it', async () => {
  const filler = 'The tide comes in twice a day and the boats wait for it. '.repeat(40);
  const { chunks } = await documentOf(`${filler}Read [this page](a.md) now. ${filler}`, 'md');
  const linking = chunks.filter(({ references }) => references.length > 0);
  assert.equal(linking.length, 1);
  assert.match(linking[0].text, /\(a\.md\)/);
});

test('MDX has headings and links inside components', async () => {
  const document = await documentOf("import A from './a'\n\n<A>\n    ## Inside\n    [b](b.mdx)\n</A>\n", 'mdx');
  assert.deepEqual([outlineOf(document), referencesOf(document)], [['2 Inside'], ['5 path:b.mdx']]);
});

const GUIDE = `.. SPDX-License-Identifier: GPL-2.0
.. _Harbour Guide:

=========
 Harbour
=========

See :doc:\`tides\`, :ref:\`the north
light <North-Light>\`, \`the log <old/log.txt>\`_ and \`the web <https://example.org>\`_.

.. toctree::
   :maxdepth: 1

   berths/index
   Fees <fees>
   extra/*

The \`\`ebb\`\` tide
~~~~~~~~~~~~~~~~
.. include:: common.rst
.. figure:: chart.png

An example::

   :doc:\`not-a-link\`

   Not a heading
   -------------

.. a comment with :ref:\`nothing\`

.. note:: But :download:\`this <a.zip>\` is one.

Deeper
======

-----

Flood
~~~~~
.. _chart: charts/flood.pdf
`;

test('reStructuredText gives headings by adornment, labels, and links outside literal blocks', async () => {
  const document = await documentOf(GUIDE, 'rst');
  assert.deepEqual(outlineOf(document), ['1 Harbour', '2 The ebb tide', '3 Deeper', '2 Flood']);
  assert.deepEqual([document.title, document.names, document.chunks[0].line], ['Harbour', ['label:harbour guide'], 4]);
  assert.deepEqual(referencesOf(document), [
    '8 path:tides',
    '8 label:north-light',
    '9 path:old/log.txt',
    '14 path:berths/index',
    '15 path:fees',
    '20 path:common.rst',
    '21 path:chart.png',
    '32 path:a.zip',
    '41 path:charts/flood.pdf',
  ]);
  assert.equal(document.chunks[0].references[0].extensionless, true);
});

test('text is prose, with underlined headings and citations', async () => {
  const text = 'Papers\n======\n(See 10.1016/S0140-6736(20)30183-5.)\narxiv.org/abs/hep-th/9901001v2, [a](b.md)';
  const document = await documentOf(text, 'txt');
  assert.deepEqual([document.prose, outlineOf(document)], [true, ['1 Papers']]);
  assert.deepEqual(referencesOf(document), ['3 doi:10.1016/s0140-6736(20)30183-5', '4 arxiv:hep-th/9901001']);
});

const PAGE = `<!doctype html><title>Port &amp; quay</title>
<meta name="keywords" content="tides, boats"><meta name="citation_doi" content="10.5555/Port">
<style>p { color: red }</style><script>document.write('<h1>No</h1>')</script>
<h1 id="top">The <b>har</b>bour<a class="headerlink" href="#top">¶</a></h1>
<p>Boats&nbsp;wait
   for the <a href="tides.html?x=1#ebb">tide</a>.<!-- unseen -->
<p>See <a href="https://doi.org/10.5555/silt">a paper</a>.
<h2>Berths</h2>
<table><tr><th>Berth<th>Depth
<tr><td><p>East</p><td>4 m</table>
<pre>a
  b</pre><svg><title>icon</title></svg>`;

test('HTML gives what a reader sees, with the lines of the source', async () => {
  const document = await documentOf(PAGE, 'html');
  assert.deepEqual(
    document.chunks.map(({ text, line, endLine }) => [text, line, endLine]),
    [
      ['The harbour\n\nBoats wait for the tide.\n\nSee a paper.', 4, 7],
      ['Berths\n\nBerth\tDepth\nEast\t4 m\n\na\n  b', 8, 12],
    ],
  );
  assert.deepEqual(outlineOf(document), ['1 The harbour', '2 Berths']);
  assert.deepEqual(referencesOf(document), ['6 path:tides.html#ebb', '7 doi:10.5555/silt']);
  assert.deepEqual([document.title, document.tags], ['Port & quay', ['tides', 'boats']]);
  assert.deepEqual(document.names, ['doi:10.5555/port', 'anchor:top']);
});

test('HTML that nests without end keeps its beginning and says so', async () => {
  const { document, problem } = await read(`<p>First</p>${'<div>'.repeat(20_000)}`, 'html');
  assert.deepEqual(textsOf(document), ['First']);
  assert.match(problem, /nested too deeply/);
});
