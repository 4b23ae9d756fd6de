import { statSync } from 'node:fs';
import { join } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import * as z from 'zod';
import { messageOf } from '../base/errors.js';
import { readSettingsFile } from '../base/files.js';
import { userConfigFile } from '../base/places.js';
import type { Settings } from './settings.js';

const names = z.array(z.string().min(1), 'a list of names, such as ["src", "docs"]');
const flag = z.boolean('true or false');
const LANGUAGE = 'a code such as "de", or "auto"';
const treeKeys = z
  .object({
    include: names,
    exclude: names,
    gitignore: flag,
    metadata: flag,
    content: flag,
    embed: flag,
    poll: flag,
    speech_language: z.string(LANGUAGE).regex(/^([a-z]{2,3}|auto)$/, LANGUAGE),
    embed_budget: z.int('a whole number').nonnegative('0 or more'),
    idle_seconds: z.number('a number of seconds').positive('more than 0').max(2_000_000, 'at most 2000000'),
  })
  .partial();
// A tree may have come from anyone, so only the user's own file can name a model to download, a folder to load or
// a program to run, or have its media decoded.
const model = z.string('a model name or folder, in quotes').min(1);
const ffmpeg = z.string('a path, in quotes').regex(/^(\/|[^/]+$)/, 'an absolute path');
const userKeys = treeKeys.extend({ model, speech: flag, speech_model: model, ffmpeg }).partial();

export interface ConfigReading {
  /** Undefined when a file could not be understood. */
  values?: Partial<Settings>;
  problems: string[];
}

interface ConfigFile {
  path: string;
  keys: typeof treeKeys | typeof userKeys;
  section(document: Record<string, unknown>): unknown;
  /** Another tool's file is none of our business unless it has this text. */
  marker?: string;
}

/** Weakest first. */
function configFiles(root: string): ConfigFile[] {
  const toolSection = (document: Record<string, unknown>): unknown =>
    (document.tool as { filetreekg?: unknown } | undefined)?.filetreekg;
  return [
    { path: userConfigFile(), keys: userKeys, section: (document) => document },
    { path: join(root, 'pyproject.toml'), keys: treeKeys, section: toolSection, marker: 'filetreekg' },
    { path: join(root, '.ftreekg.toml'), keys: treeKeys, section: (document) => toolSection(document) ?? document },
  ];
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    return false;
  }
}

/** Changes whenever a reading could. */
export function configFingerprint(root: string): string {
  return JSON.stringify(configFiles(root).map(({ path }) => readSettingsFile(path) ?? isFile(path)));
}

function readOne(file: ConfigFile): ConfigReading {
  const text = readSettingsFile(file.path);
  if (text === undefined && !file.marker && isFile(file.path)) {
    return { problems: [`${file.path} cannot be read. Check its permissions, and that it is under 4 MB.`] };
  }
  if (text === undefined || !text.includes(file.marker ?? '')) return { values: {}, problems: [] };
  let section: unknown;
  try {
    section = file.section(parse(text)) ?? {};
  } catch (error) {
    const line = error instanceof TomlError ? `, line ${error.line}` : '';
    return { problems: [`${file.path}${line}: ${messageOf(error).split('\n')[0]}. Correct the file.`] };
  }
  const checked = file.keys.safeParse(section);
  if (!checked.success) {
    const explain = ({ path, message }: z.core.$ZodIssue): string =>
      `${file.path}: \`${String(path[0] ?? 'tool.filetreekg')}\` is wrong (${message}). Correct the file.`;
    return { problems: checked.error.issues.map(explain) };
  }
  const known = Object.keys(file.keys.shape);
  const cureFor = (key: string): string =>
    Object.hasOwn(userKeys.shape, key)
      ? `A tree cannot set it: ${key === 'ffmpeg' ? '' : `give --${key.replace('_', '-')} to \`ftreekg build\`, or `}put it in ${userConfigFile()}.`
      : `The keys are ${known.join(', ')}.`;
  const problems = Object.keys(section as object)
    .filter((key) => !known.includes(key) && key !== 'tool')
    .map((key) => `${file.path}: \`${key}\` is not a key here, and has no effect. ${cureFor(key)}`);
  return { values: checked.data, problems };
}

export function readConfig(root: string): ConfigReading {
  const readings = configFiles(root).map(readOne);
  const problems = readings.flatMap((reading) => reading.problems);
  if (readings.some((reading) => !reading.values)) return { problems };
  return { values: readings.reduce((merged, reading) => ({ ...merged, ...reading.values }), {}), problems };
}
