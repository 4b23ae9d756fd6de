// The real yt-dlp, whose generic extractor reads the tests' own site.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { parseBuffer } from 'music-metadata';
import { startProxy } from '../../client/add/proxy.ts';
import { isVideoPage } from '../../client/add/yt-dlp.ts';
import { needs, needsAll } from '../support/programs.js';
import { redirect, reply, Site } from './site.js';

const PROGRAMS = needsAll(needs('yt-dlp', '--version'), needs('ffmpeg', '-version'));
const AUDIO = { audio: true };

const player = (source) =>
  reply(
    'text/html',
    `<meta property="og:title" content="Mill talk"><meta property="og:description" content="How the wheel turns.">
     <video src="${source}"></video>`,
  );

test("a video's page is told from the rest of its site", () => {
  const videos = ['m.youtube.com/watch?v=a', 'youtu.be/a', 'youtube.com/shorts/a', 'vimeo.com/12'];
  const others = ['youtube.com/@a', 'vimeo.com/about', 'notyoutube.com/watch', 'youtube.com.site.test/watch'];
  assert.deepEqual(
    [...videos, ...others].filter((url) => isVideoPage(new URL(`https://${url}`))),
    videos,
  );
});

test("a video's sound is saved without its picture, within the size limit", PROGRAMS, async (t) => {
  const site = await Site.open(t, { '/talk': player('/talk.mp4') });
  const made = join(site.root, 'made.mp4');
  const inputs = ['sine=d=1', 'color=s=16x16:d=1'].flatMap((source) => ['-f', 'lavfi', '-i', source]);
  execFileSync('ffmpeg', ['-v', 'error', ...inputs, '-c:v', 'mpeg4', '-c:a', 'aac', made]);
  const video = readFileSync(made);
  site.routes['/talk.mp4'] = reply('video/mp4', video, { 'content-length': video.length });

  const added = await site.add('/talk', AUDIO);
  assert.match(added.path, /^raw\/site-test-mill-talk.*\.m4a$/);
  const { format } = await parseBuffer(site.read(added.path));
  assert.deepEqual([format.hasAudio, format.hasVideo, Math.round(format.duration)], [true, false, 1]);
  const { fields, body } = site.noteOf(added);
  assert.deepEqual([fields.type, fields.source_url], ['recording', site.url('/talk')]);
  assert.match(body, /How the wheel turns\./);
  await site.refuses(/larger than/, '/talk', { ...AUDIO, maxBytes: 1000 });
});

test('yt-dlp cannot be led to a private address, whatever no_proxy says', PROGRAMS, async (t) => {
  const site = await Site.open(t, { '/talk': player('/talk.mp4') });
  // A literal address, so that yt-dlp would reach the test's server if it went round the proxy.
  site.routes['/talk.mp4'] = redirect(site.url('/secret.mp4', '[::ffff:127.0.0.1]'));
  const { env } = process;
  t.after(() => (process.env = env));
  process.env = { ...env, no_proxy: '*', NO_PROXY: '*' };
  await site.refuses(/private or loopback/, site.url('/talk', '127.0.0.1'), AUDIO);
  assert.deepEqual([...new Set(site.seen.map(({ url }) => url.pathname))], ['/talk', '/talk.mp4']);
});

test("the proxy's tunnels, which carry HTTPS, are guarded and counted too", async (t) => {
  const site = await Site.open(t, { '/': reply('text/plain', 'hello'), '/big': reply('', Buffer.alloc(11 * 2 ** 20)) });
  async function tunnel(host) {
    const proxy = await startProxy({ ...site.outside, maxBytes: 1, signal: t.signal });
    t.after(() => proxy.close());
    const asking = request(proxy.url, { method: 'CONNECT', path: `${host}:${site.port}`, agent: false }).end();
    const [{ statusCode }, socket] = await once(asking, 'connect');
    const get = (path) => (socket.write(`GET ${path} HTTP/1.0\r\nHost: ${host}\r\n\r\n`), text(socket));
    return { statusCode, get, signal: proxy.signal };
  }
  const refused = await tunnel('inside.test');
  assert.deepEqual([refused.statusCode, site.seen], [502, []]);
  assert.match(refused.signal.reason.message, /private or loopback/);
  assert.match(await (await tunnel('site.test')).get('/'), /hello$/);
  const big = await tunnel('site.test');
  await big.get('/big');
  assert.match(big.signal.reason.message, /larger than/);
});
