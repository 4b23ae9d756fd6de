import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { photoBytes } from './support/media.js';
import { pathsOf, Sandbox } from './support/sandbox.js';

const TREE = {
  'kernel/sched.c': '',
  'net/tcp_input.c': '',
  'drivers/usb/hub.c': '',
  'docs/install.md': '',
  'home/': '',
};

test('after each create, edit, move and delete, the very next query is right by name and by meaning', async (t) => {
  const box = await new Sandbox(t, TREE).start();
  const first = async (question) => (await box.json('query', question)).nodes[0];

  box.write({ 'home/lasagna_recipe.txt': 'layers' });
  assert.equal((await first('lasagna_recipe.txt')).source_path, 'home/lasagna_recipe.txt');
  const meant = await first('cooking italian pasta');
  assert.deepEqual([meant.source_path, meant.matched_by], ['home/lasagna_recipe.txt', ['meaning']]);

  box.write({ 'home/lasagna_recipe.txt': 'layers and more layers' });
  assert.equal((await first('cooking italian pasta')).size_bytes, 22);

  renameSync(box.path('home/lasagna_recipe.txt'), box.path('docs/guitar_chords.txt'));
  assert.equal((await first('playing music')).source_path, 'docs/guitar_chords.txt');
  assert.ok(!pathsOf(await box.json('query', 'lasagna recipe')).includes('home/lasagna_recipe.txt'));

  rmSync(box.path('docs/guitar_chords.txt'));
  assert.ok(!pathsOf(await box.json('query', 'guitar chords')).includes('docs/guitar_chords.txt'));
});

test('an edit to EXIF changes what a photo is found by', async (t) => {
  const box = await new Sandbox(t, { ...TREE, 'a.jpg': photoBytes({ description: 'A puppy' }) }).start();
  assert.equal(pathsOf(await box.json('query', 'dog'))[0], 'a.jpg');
  box.write({ 'a.jpg': photoBytes({ description: 'Snowy mountains' }) });
  assert.equal(pathsOf(await box.json('query', 'alps in winter'))[0], 'a.jpg');
});
