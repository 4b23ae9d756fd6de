import { createReadStream, readFileSync, watchFile } from 'node:fs';
import { logFile } from '../../daemon/home.js';
import { isMissing } from '../../src/base/errors.js';
import { print, remark } from './terminal.js';

const FOLLOW_MS = 200;

/** Prints the end of the daemon's log, and then, if asked, what is added to it, across rotations. */
export function showLog(lines: number, follow: boolean): void {
  const file = logFile();
  let text = Buffer.alloc(0);
  try {
    text = readFileSync(file);
  } catch (error) {
    if (!isMissing(error)) throw error;
    remark(`There is no log at ${file} yet. \`ftreekgd start\` begins one.`);
  }
  print(text.toString().split('\n').slice(0, -1).slice(-lines));
  if (!follow) return;

  let shown = text.length;
  watchFile(file, { interval: FOLLOW_MS }, (now, before) => {
    if (now.size < shown || (before.ino !== 0 && now.ino !== before.ino)) shown = 0;
    if (now.size === shown) return;
    const added = createReadStream(file, { start: shown, end: now.size - 1 });
    added.on('data', (chunk) => process.stdout.write(chunk)).on('error', () => undefined);
    shown = now.size;
  });
}
