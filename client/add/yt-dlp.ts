import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { Failure } from '../../src/base/errors.js';
import { findProgram } from '../../src/base/programs.js';
import { SPEECH_EXTENSIONS } from '../../src/extract/registry.js';
import { INPUT_FROM_DESCRIPTOR_3 } from '../../src/speech/ffmpeg.js';
import { approve } from './addresses.js';
import type { Capture, Job } from './capture.js';
import { oneLine } from './dom.js';
import { STALL_SECONDS, tooLarge } from './http.js';
import { paragraphsOf } from './markdown.js';
import { startProxy } from './proxy.js';
import { isOnSite } from './urls.js';

const VIDEO_PAGES: Record<string, RegExp> = {
  'youtube.com': /^\/(watch|shorts\/|live\/|embed\/)/,
  'youtu.be': /^\/./,
  'vimeo.com': /\/\d+(\/|$)/,
  'dailymotion.com': /^\/video\//,
  'twitch.tv': /^\/videos\//,
  'bilibili.com': /^\/video\//,
  'tiktok.com': /\/video\//,
  'ted.com': /^\/talks\/./,
};
/** The protocols that yt-dlp speaks itself, and so through the proxy. */
const OWN_PROTOCOL = "[protocol~='^(https?|m3u8(_native)?|http_dash_segments)$']";
const text = z.string().nullish().catch(undefined);
const INFO = z.object({ title: text, uploader: text, description: text, upload_date: text, ext: text, vcodec: text });

export const isVideoPage = (url: URL): boolean =>
  Object.entries(VIDEO_PAGES).some(([site, path]) => isOnSite(url, site) && path.test(url.pathname));

/** Runs a program to its end, or kills it. */
async function run(program: string, args: string[], options: SpawnOptions): Promise<{ ok: boolean; said: string }> {
  const child = spawn(program, args, { killSignal: 'SIGKILL', ...options });
  let said = '';
  child.stderr?.on('data', (chunk: Buffer) => (said = (said + chunk.toString()).slice(-4000)));
  const [code] = (await once(child, 'close').catch((error: unknown) => {
    options.signal?.throwIfAborted();
    throw error;
  })) as unknown[];
  return { ok: code === 0, said };
}

function argumentsFor(url: URL, proxy: string, { scratch, maxBytes }: Job): string[] {
  return [
    ...['--ignore-config', '--no-cache-dir', '--no-playlist', '--playlist-items', '1', '--match-filters', '!is_live'],
    ...['--proxy', proxy, '--socket-timeout', `${STALL_SECONDS}`, '--retries', '2', '--max-filesize', `${maxBytes}`],
    // It would hand some streams to ffmpeg, which does not keep to the proxy.
    ...['--downloader', 'native', '--ffmpeg-location', join(scratch, 'no-ffmpeg'), '--fixup', 'never'],
    ...['--abort-on-unavailable-fragments', '--no-mtime', '--no-progress', '--no-simulate', '--output', 'media'],
    ...['--format', `bestaudio${OWN_PROTOCOL}/worst${OWN_PROTOCOL}`],
    ...['--print-to-file', `%(.{${Object.keys(INFO.shape).join()}})j`, 'info.json', '--', url.href],
  ];
}

/** Copies the sound out of a video. Undefined if that cannot be done here. */
async function soundOf(path: string, { scratch, signal }: Job): Promise<Capture['file']> {
  const ffmpeg = findProgram('ffmpeg');
  // The second takes any codec.
  for (const extension of ffmpeg ? ['m4a', 'mka'] : []) {
    const [sound, descriptor] = [join(scratch, `sound.${extension}`), openSync(path, 'r')];
    const args = ['-nostdin', ...INPUT_FROM_DESCRIPTOR_3, '-vn', '-sn', '-dn', '-c:a', 'copy', `file:${sound}`];
    const copying = run(ffmpeg as string, args, { signal, stdio: ['ignore', 'ignore', 'ignore', descriptor] });
    if ((await copying.finally(() => closeSync(descriptor))).ok) return { path: sound, extension };
  }
  return undefined;
}

async function fetchMedia(url: URL, job: Job): Promise<void> {
  const program = findProgram('yt-dlp');
  if (!program) {
    const cure = 'Install it with `pipx install yt-dlp` or `brew install yt-dlp`';
    throw new Failure('config', `a video's audio is fetched by yt-dlp, which is not on the PATH. ${cure}`);
  }
  await approve(url, job);
  const proxy = await startProxy(job);
  // Python goes round a proxy for the hosts in `no_proxy`, and on macOS for the system's list unless one is set here.
  const inherited = Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name));
  const { ok, said } = await run(program, argumentsFor(url, proxy.url, job), {
    ...{ cwd: job.scratch, stdio: ['ignore', 'ignore', 'pipe'], signal: AbortSignal.any([job.signal, proxy.signal]) },
    env: { ...Object.fromEntries(inherited), http_proxy: proxy.url, https_proxy: proxy.url },
  }).finally(() => proxy.close());
  const complaint = oneLine(said.match(/(?<=^ERROR: ).{1,400}/gm)?.at(-1) ?? said.slice(-400));
  if (!ok) throw new Error(`yt-dlp failed (${complaint}). Sites change often, so try the newest yt-dlp`);
}

export async function captureAudio(url: URL, job: Job): Promise<Capture> {
  await fetchMedia(url, job);
  const [path, described] = [join(job.scratch, 'media'), join(job.scratch, 'info.json')];
  if (!existsSync(described)) throw new Failure('not_found', 'it is a live stream, or has no video');
  // It passes over a file that is too large, and calls that success.
  if (!existsSync(path) || statSync(path).size > job.maxBytes) throw tooLarge(job.maxBytes, job);
  const info = INFO.parse(JSON.parse(readFileSync(described, 'utf8').split('\n')[0] as string));
  const asItCame = SPEECH_EXTENSIONS.has(info.ext ?? '') ? { path, extension: info.ext as string } : undefined;
  const file = (info.vcodec === 'none' && asItCame) || (await soundOf(path, job)) || asItCame;
  if (!file) throw new Failure('usage', 'what yt-dlp found there is not a recording');
  return {
    ...{ kind: 'recording', file, title: oneLine(info.title), author: oneLine(info.uploader) },
    fields: { published: info.upload_date?.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3') },
    markdown: paragraphsOf(info.description ?? ''),
  };
}
