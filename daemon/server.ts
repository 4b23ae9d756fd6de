import { chmodSync, rmSync, symlinkSync } from 'node:fs';
import type { Socket } from 'node:net';
import ipc from 'node-ipc';
import { canonicalPath, inodeAt } from '../src/base/files.js';
import { homeFile, privately, socketPath } from './home.js';
import type { Log } from './log.js';
import { type FindMethod, Peer } from './peer.js';

export interface Server {
  /** False once the socket's file has been removed, as by a cleaner of old files. */
  isInPlace(): boolean;
  /** Takes no more connections. Those that are open stay so until the process ends, which is how `stop` knows. */
  close(): void;
}

/** Opens the socket. The caller holds the daemon's lock, so any socket already at the path is a dead one. */
export async function listen(findMethod: FindMethod, log: Log): Promise<Server> {
  const [path, usualPath] = [socketPath(), homeFile('daemon.sock')];
  const removeSocket = (): void => [path, usualPath].forEach((file) => rmSync(file, { force: true }));
  removeSocket();

  // Raw, because node-ipc's own framing has no size limit and lets a client raise any event by naming it.
  Object.assign(ipc.config, { rawBuffer: true, encoding: 'latin1', silent: true, unlink: false, maxConnections: 1024 });
  const peers = new WeakMap<Socket, Peer>();
  await new Promise<void>((resolve, reject) => {
    ipc.serve(path, resolve);
    ipc.server.on('error', reject);
    ipc.server.on('data', (chunk: Buffer, socket: Socket) => peers.get(socket)?.receive(chunk));
    ipc.server.on('connect', (socket: Socket) => {
      peers.set(socket, new Peer(socket, findMethod, log));
      // When any client leaves, node-ipc destroys the first in this list that has stopped sending.
      (ipc.server as unknown as { sockets: Socket[] }).sockets.length = 0;
    });
    privately(() => ipc.server.start());
  });
  chmodSync(path, 0o600);
  // A program that knows only the usual name still finds a socket that had to go elsewhere.
  if (canonicalPath(usualPath) !== path) symlinkSync(path, usualPath);

  const inode = inodeAt(path);
  return {
    isInPlace: () => inodeAt(path) === inode,
    close() {
      ipc.server.stop();
      removeSocket();
    },
  };
}
