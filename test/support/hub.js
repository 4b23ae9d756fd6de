// A model hub on the loopback interface, serving the real model's files the way that Hugging Face does.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { MODEL_DIR } from './sandbox.js';

export const MODEL = 'Xenova/all-MiniLM-L6-v2';

/** Set `sendWeights(response, bytes)` on the result to change how the largest file arrives. */
export async function startHub(t) {
  const hub = { requests: [], sendWeights: (response, bytes) => response.end(bytes) };
  const server = createServer(({ url }, response) => {
    hub.requests.push(url);
    const [, route, file] = new RegExp(`^/(${MODEL}/resolve/main|storage)/([\\w/]+\\.\\w+)$`).exec(url) ?? [];
    if (!file || !existsSync(join(MODEL_DIR, MODEL, file))) return response.writeHead(404).end();
    const bytes = readFileSync(join(MODEL_DIR, MODEL, file));
    if (!file.endsWith('.onnx')) return response.end(bytes);
    if (route === 'storage') return hub.sendWeights(response.writeHead(200, { 'content-length': bytes.length }), bytes);
    const etag = `"${createHash('sha256').update(bytes).digest('hex')}"`;
    response.writeHead(302, { location: `/storage/${file}`, 'x-linked-etag': etag }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  hub.close = () => server.close().closeAllConnections();
  t.after(hub.close);
  // With no FTREEKG_MODEL_DIR, the cache is the usual one in the sandbox's home.
  hub.env = { HF_ENDPOINT: `http://127.0.0.1:${server.address().port}`, HF_HUB_OFFLINE: '', FTREEKG_MODEL_DIR: '' };
  return hub;
}
