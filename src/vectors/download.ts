import { createHash } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';

const STALL_MS = 20_000;
const ABANDONED_MS = 60 * 60 * 1000;

export interface DownloadProgress {
  received: number;
  /** 0 when the server does not say. */
  total: number;
}

export interface DownloadOptions {
  signal: AbortSignal;
  onProgress(progress: DownloadProgress): void;
}

/** Follows redirects itself, since the hub gives a large file's SHA-256 on the redirect and not on the file. */
async function request(url: string, signal: AbortSignal): Promise<{ response: Response; sha256?: string }> {
  let sha256: string | undefined;
  for (let hop = 0; hop < 8; hop++) {
    const response = await fetch(url, { redirect: 'manual', signal, headers: { 'accept-encoding': 'identity' } });
    sha256 ??= /\b[0-9a-f]{64}\b/.exec(response.headers.get('x-linked-etag') ?? '')?.[0];
    const next = response.status >= 300 && response.status < 400 && response.headers.get('location');
    if (!next) return { response, sha256 };
    await response.body?.cancel();
    url = new URL(next, url).href;
  }
  throw new Error('too many redirects');
}

async function removeAbandonedDrafts(path: string): Promise<void> {
  for (const name of await readdir(dirname(path))) {
    if (!name.startsWith(basename(path)) || !name.endsWith('.part')) continue;
    const draft = join(dirname(path), name);
    const changed = (await stat(draft).catch(() => undefined))?.mtimeMs ?? Date.now();
    if (Date.now() - changed > ABANDONED_MS) await rm(draft, { force: true });
  }
}

/** Puts a whole, checked file at the path, or nothing. Resolves to false if the server has no such file. */
export async function download(url: string, path: string, options: DownloadOptions): Promise<boolean> {
  const control = new AbortController();
  const abort = (): void => control.abort(new Error('it was stopped'));
  const stall = setTimeout(() => control.abort(new Error(`no data came for ${STALL_MS / 1000} s`)), STALL_MS);
  const draft = `${path}.${process.pid}.part`;
  options.signal.addEventListener('abort', abort);
  try {
    options.signal.throwIfAborted();
    const { response, sha256 } = await request(url, control.signal);
    // The hub answers 401 for a model that does not exist.
    if ([401, 403, 404].includes(response.status)) return false;
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);

    const total = response.headers.has('content-encoding') ? 0 : Number(response.headers.get('content-length'));
    const hash = createHash('sha256');
    let received = 0;
    await mkdir(dirname(path), { recursive: true });
    await removeAbandonedDrafts(path);
    const file = await open(draft, 'w');
    try {
      for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
        await file.writeFile(chunk);
        hash.update(chunk);
        received += chunk.length;
        stall.refresh();
        options.onProgress({ received, total });
      }
      await file.sync();
    } finally {
      await file.close();
    }
    if (total > 0 && received !== total) throw new Error(`only ${received} of ${total} bytes came`);
    if (sha256 && hash.digest('hex') !== sha256) throw new Error('its checksum is wrong');
    await rename(draft, path);
    return true;
  } finally {
    clearTimeout(stall);
    options.signal.removeEventListener('abort', abort);
    control.abort();
    await rm(draft, { force: true }).catch(() => undefined);
  }
}
