import assert from 'node:assert/strict';
import { test } from 'node:test';
import { conceptsOf } from '../../../src/graph/concepts/concepts.ts';

test('entities are names, acronyms and identifiers, not the words that open sentences', () => {
  const text =
    'Yesterday the Port of Elsby hired Søren Ødegård. However, GPS failed near Ostend. Boats call read_tide() in ' +
    'TideKit, written in C++. See https://example.org/NotThis.';
  assert.deepEqual(conceptsOf(text, [], []).entities, [
    'Port of Elsby',
    'Søren Ødegård',
    'GPS',
    'Ostend',
    'read_tide',
    'TideKit',
    'C++',
  ]);
});

test('keywords are the words that a chunk leans on, with plurals counted together', () => {
  const { keywords } = conceptsOf('The dredger clears silt. Dredgers are slow, because the silt is heavy.', [], []);
  assert.deepEqual(keywords.slice(0, 2), ['dredger', 'silt']);
  assert.equal(conceptsOf('漁船はブイを回り、漁船は港に戻る。', [], []).keywords[0], '漁船');
});

test('topics come from tags and telling headings, else from the text', () => {
  const trail = ['1. The Harbour Survey', 'Introduction'];
  assert.deepEqual(conceptsOf('Tides turn.', trail, ['Boats', 'tide']).topics, ['tide', 'boats', 'harbour survey']);
  assert.deepEqual(conceptsOf('Silt upon silt.', ['Overview'], []).topics, ['silt']);
});

test('there are at most 3, 8 and 4, and none for a text without words', () => {
  const names = Array.from({ length: 20 }, (_, number) => `Pier${number}`);
  const { topics, entities, keywords } = conceptsOf(names.join(', '), names, names);
  assert.deepEqual([topics.length, entities.length, keywords.length], [3, 8, 4]);
  assert.deepEqual(conceptsOf('| 1 | -- |', [], []), { topics: [], entities: [], keywords: [] });
});
