// The daemon's own files. The CLI loads this too, so it must stay light.
import { existsSync, lstatSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { codeOf, Failure } from '../src/base/errors.js';
import { canonicalPath, readSettingsFile, writeAtomically } from '../src/base/files.js';
import { PLACE_VARIABLES, stateFolder } from '../src/base/places.js';

/** A socket's path may be 103 bytes on macOS, and 107 on Linux. */
const LONGEST_SOCKET_PATH = 103;

export const homeFile = (...names: string[]): string => join(stateFolder(), ...names);
export const logFile = (): string => homeFile('logs', 'daemon.log');
/** Holds the reason, while the last attempt to start is one that failed. */
export const failureFile = (): string => homeFile('logs', 'start-failure.txt');

/** The variables that lead another process to the same places, whatever its current directory. */
export function placeEnvironment(): Record<string, string> {
  const variables = PLACE_VARIABLES.flatMap((name): [string, string][] => {
    const value = process.env[name];
    return value ? [[name, name.startsWith('HF_') ? value : resolve(value)]] : [];
  });
  return Object.fromEntries(variables);
}

/** FNV-1a. node:crypto would add to every command's start. */
function shortHash(text: string): string {
  const step = (hash: bigint, byte: number): bigint => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return [...Buffer.from(text)].reduce(step, 0xcbf29ce484222325n).toString(16);
}

/** Depends on the state folder alone, and on no variable that a login service and a shell might see differently. */
export function socketPath(): string {
  const usual = join(canonicalPath(stateFolder()), 'daemon.sock');
  if (Buffer.byteLength(usual) <= LONGEST_SOCKET_PATH) return usual;
  const folder = `/tmp/ftreekg-${process.getuid?.()}`;
  const stat = lstatSync(folder, { throwIfNoEntry: false });
  if (stat && (!stat.isDirectory() || stat.uid !== process.getuid?.() || stat.mode & 0o077)) {
    throw new Failure(
      'daemon',
      `${folder} is not a private folder of yours. Remove it, or set a shorter FTREEKG_HOME.`,
    );
  }
  return join(folder, `${shortHash(usual)}.sock`);
}

/**
 * For a file that cannot be given a mode as it is made, in a home that may be open to others. At all other times the
 * umask is the user's, so that what a command writes in a tree is like the user's other files.
 */
export function privately<Result>(make: () => Result): Result {
  const usual = process.umask(0o077);
  try {
    return make();
  } finally {
    process.umask(usual);
  }
}

export function prepareHome(): void {
  try {
    for (const file of [logFile(), socketPath()]) mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new Failure(
      'daemon',
      `Cannot make ${stateFolder()} (${codeOf(error)}). Set FTREEKG_HOME to a writable folder.`,
    );
  }
}

export function rememberedRoots(): string[] {
  const file = homeFile('roots.json');
  try {
    const { roots } = JSON.parse(readSettingsFile(file) ?? '{"roots":[]}') as { roots: { root: string }[] };
    return roots.map(({ root }) => join(root));
  } catch {
    throw new Failure('daemon', `${file} is damaged. Correct it, or delete it and watch each root again.`);
  }
}

export const isPauseRemembered = (): boolean => existsSync(homeFile('paused'));

export function rememberPause(isPaused: boolean): void {
  prepareHome();
  if (isPaused) writeAtomically(homeFile('paused'), '');
  else rmSync(homeFile('paused'), { force: true });
}

export function rememberRoots(roots: string[]): void {
  prepareHome();
  const list = { roots: roots.toSorted().map((root) => ({ root })) };
  writeAtomically(homeFile('roots.json'), `${JSON.stringify(list, null, 2)}\n`);
}
