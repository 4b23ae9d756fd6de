// Speech made by espeak-ng, decoded by ffmpeg and heard by a real Whisper model.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { needs, needsAll, needsOfMachine } from './support/programs.js';
import { pathsOf, Sandbox, writeTree } from './support/sandbox.js';

const PROGRAMS = needsAll(needs('espeak-ng', '--version'), needs('ffmpeg', '-version'));
const MODEL = ['--speech-model', 'Xenova/whisper-tiny'];
const SECOND_BEGINS = 41;

/** Two sentences with a silence between them that is longer than the model's window. */
function record(box, name) {
  const sentences = [
    'Good morning everyone. Today we talk about the weather.',
    'The meeting is on Monday in the big library.',
  ];
  const inputs = sentences.flatMap((sentence, at) => {
    const file = join(box.base, `${at}.wav`);
    execFileSync('espeak-ng', ['-v', 'en-us', '-s', '140', '-w', file, sentence]);
    return ['-i', file];
  });
  const joined = `[0]apad=whole_dur=${SECOND_BEGINS}[first];[first][1]concat=v=0:a=1`;
  execFileSync('ffmpeg', ['-loglevel', 'error', ...inputs, '-filter_complex', joined, box.path(name)]);
}

test('speech', PROGRAMS, async (t) => {
  const online = { HF_HUB_OFFLINE: undefined, NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS };
  const box = new Sandbox(t, { 'notes.md': 'Nothing is said here.' }, { env: online });
  record(box, 'talk.flac');
  await box.start('--no-embed');

  await t.test('is off until it is asked for', async () => {
    assert.equal((await box.call('wait')).speech, undefined);
    assert.equal((await box.call('why', { path: 'talk.flac' })).state.speech, 'off');
  });

  const built = await box.cli(['build', ...MODEL, '--json']);
  const { skip } = needsOfMachine(
    !/The hub gives no Whisper model/.test(built.stderr),
    `a hub that serves ${MODEL[1]}`,
  );
  if (skip) return t.skip(skip);
  assert.equal(built.status, 0, built.stderr);

  await t.test('a hit says where in the recording it is', async () => {
    for (const [text, begins] of [
      ['weather', 0],
      ['meeting library', SECOND_BEGINS],
    ]) {
      const [{ source_path, start_seconds, end_seconds }] = (await box.call('query', { text })).nodes;
      assert.equal(source_path, 'talk.flac');
      assert.ok(Math.abs(start_seconds - begins) <= 1 && end_seconds < begins + 7, `${start_seconds}-${end_seconds}`);
    }
    assert.match((await box.cli(['query', 'meeting library'])).stdout, /talk\.flac at 0:4[01]/);
  });

  await t.test('a second run, a rename, a copy and a wipe transcribe nothing', async () => {
    assert.equal(JSON.parse(built.stdout).speech.transcribed_files, 1);
    await box.stop();
    renameSync(box.path('talk.flac'), box.path('moved.flac'));
    copyFileSync(box.path('moved.flac'), box.path('copy.flac'));
    await box.start();
    for (const wipe of [false, true]) {
      const { done, transcribed_files } = (await box.call('build', { wipe })).speech;
      assert.deepEqual([done, transcribed_files], [2, 0]);
      assert.deepEqual(pathsOf(await box.call('query', { text: 'weather' })).sort(), ['copy.flac', 'moved.flac']);
    }
  });

  await t.test('a damaged recording or a playlist fails alone, with its reason', async () => {
    box.write({ 'broken.mp3': 'no sound at all', 'list.mp4': "ffconcat version 1.0\nfile 'moved.flac'\n" });
    assert.equal((await box.call('wait')).speech.failed, 2);
    assert.match((await box.call('why', { path: 'broken.mp3' })).reason, /ffmpeg cannot decode it/);
    assert.match((await box.call('why', { path: 'list.mp4' })).reason, /playlist/);
  });

  await t.test('a missing ffmpeg or model is named with its cure, and the work waits', async () => {
    const { status, stderr } = await box.cli(['build', '--speech-model', box.base]);
    assert.equal(status, 1);
    assert.match(stderr, /is not a Whisper model[^]*--speech-model/);
    writeTree(box.home, { 'config.toml': 'ffmpeg = "/nowhere/ffmpeg"' });
    record(box, 'later.wav');
    await assert.rejects(box.call('wait'), /needs ffmpeg[^]*Install it/);
    assert.equal((await box.call('status')).speech.pending, 1);
  });
});
