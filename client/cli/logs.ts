import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { logFile } from '../../daemon/home.js';
import { isMissing } from '../../src/base/errors.js';
import { inodeAt } from '../../src/base/files.js';
import { print, remark } from './terminal.js';

const FOLLOW_MS = 200;

function openIfThere(file: string): number | undefined {
  try {
    return openSync(file, 'r');
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Prints the end of the daemon's log, and then, if asked, what is added to it, across rotations. */
export function showLog(lines: number, follow: boolean): void {
  const file = logFile();
  let descriptor = openIfThere(file);
  if (descriptor === undefined) remark(`There is no log at ${file} yet. \`ftreekgd start\` begins one.`);
  else {
    const text = readFileSync(descriptor, 'utf8');
    if (text) print([text.trimEnd().split('\n').slice(-lines).join('\n')]);
  }
  if (!follow) return;

  // The open file is read to its end even after it has been renamed, so a rotation loses no line.
  setInterval(() => {
    descriptor ??= openIfThere(file);
    if (descriptor === undefined) return;
    const rotated = inodeAt(file) !== fstatSync(descriptor).ino;
    const added = readFileSync(descriptor);
    if (added.length > 0) process.stdout.write(added);
    if (!rotated) return;
    closeSync(descriptor);
    descriptor = openIfThere(file);
  }, FOLLOW_MS);
}
