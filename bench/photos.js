// The metadata of 10,000 generated photos, beside exiftool.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { filesOf, photoLibrary } from '../test/support/libraries.js';
import { pathsOf, writeTree } from '../test/support/sandbox.js';
import { median, ms, race, requireProgram, speedupRow, timed } from './support.js';

const LEAST_SPEEDUP = 5;
const QUESTION = 'Which photos came from the iPhone in 2023?';

/** Both must have read every photo before their times count. */
function checkAgreement(ours, library, peerRecords, photos) {
  const { nodes } = JSON.parse(ours.ftreekg('query', 'kind:photo', '--all', '--repo', library, '--json'));
  const wanted = new Map(photos.map(({ path, model, takenAt }) => [path, [model, takenAt]]));
  const indexed = nodes.map(({ source_path, metadata }) => [source_path, [metadata.camera_model, metadata.taken_at]]);
  const peer = peerRecords.map((one) => [one.SourceFile.replace('./', ''), [one.Model, one.DateTimeOriginal]]);
  assert.deepEqual(new Map(indexed), wanted);
  assert.deepEqual(new Map(peer), wanted);
}

async function questionTime(ours, library, photos) {
  await ours.start(library);
  await ours.call('wait', { for: 'content' });
  const wanted = photos.filter(({ make, taken }) => make === 'Apple' && taken?.startsWith('2023'));
  const answer = await ours.call('query', { text: QUESTION, all: true });
  assert.deepEqual(pathsOf(answer).sort(), wanted.map(({ path }) => path).sort());
  const times = [];
  while (times.length < 50) times.push(await timed(() => ours.call('query', { text: QUESTION })));
  return { measure: `"${QUESTION}" over the socket`, ours: ms(median(times)), peer: '', target: '' };
}

export default async function* photoMetadata(ours) {
  requireProgram('exiftool', 'libimage-exiftool-perl');
  const [library, photos] = [join(ours.home, 'photos'), photoLibrary()];
  writeTree(library, filesOf(photos));
  let peerOutput;
  const times = await race(3, {
    ours() {
      rmSync(join(library, '.filetreekg'), { recursive: true, force: true });
      return timed(() => ours.ftreekg('build', '--no-embed', '--repo', library));
    },
    exiftool() {
      const options = { cwd: library, encoding: 'utf8', maxBuffer: 2 ** 30, stdio: 'pipe' };
      return timed(() => (peerOutput = execFileSync('exiftool', ['-r', '-fast', '-json', '.'], options)));
    },
  });
  checkAgreement(ours, library, JSON.parse(peerOutput), photos);
  const measure = '`ftreekg build --no-embed` of 10,000 photos, from nothing';
  yield speedupRow(measure, times.ours, '`exiftool -r -fast`', times.exiftool, LEAST_SPEEDUP);
  yield await questionTime(ours, library, photos);
}
