import { createHash } from 'node:crypto';
import { createReadStream, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { codeOf, Failure, messageOf } from '../base/errors.js';
import { modelFolder } from '../base/places.js';
import { DEFAULT_MODEL } from '../scope/settings.js';
import { download, type DownloadOptions } from './download.js';

const SMALL_FILES = ['config.json', 'tokenizer.json', 'tokenizer_config.json'];
const POOLING_FILE = '1_Pooling/config.json';
const QUANTIZED = 'onnx/model_quantized.onnx';
/** In order of preference: the quantized weights are a quarter of the size and twice as fast. */
const WEIGHTS = [QUANTIZED, 'onnx/model.onnx'];
const HUB_NAME = /^\w[\w.-]*(\/\w[\w.-]*)?$/;

/** A model on disk, ready to load. */
export interface ModelFiles {
  folder: string;
  quantized: boolean;
  pooling: 'mean' | 'cls';
  /** Differs whenever the vectors would. */
  fingerprint: string;
  /** The files' stat when they were read: see `hasChanged`. */
  stamp: string;
}

/** A model is named as on the Hugging Face hub, or by the absolute path of a folder laid out the same way. */
function folderOf(model: string): string {
  if (isAbsolute(model)) return model;
  if (HUB_NAME.test(model)) return join(modelFolder(), model);
  throw new Failure('model', `"${model}" is not a model. Give a name such as ${DEFAULT_MODEL}, or a folder's path.`);
}

function weightsIn(folder: string): string | undefined {
  const has = (file: string): boolean => existsSync(join(folder, file));
  return SMALL_FILES.every(has) ? WEIGHTS.find(has) : undefined;
}

function stampOf(folder: string): string {
  const stats = [...WEIGHTS, 'tokenizer.json', POOLING_FILE].map((file) => {
    const stat = existsSync(join(folder, file)) && statSync(join(folder, file), { throwIfNoEntry: false });
    return stat && [stat.ino, stat.size, stat.ctimeMs];
  });
  return JSON.stringify(stats);
}

/** Whether the files were replaced or removed. A child that loaded them now would run another model, or none. */
export function hasChanged({ folder, stamp }: ModelFiles): boolean {
  return stampOf(folder) !== stamp;
}

export function isModelOnDisk(model: string): boolean {
  return (isAbsolute(model) || HUB_NAME.test(model)) && weightsIn(folderOf(model)) !== undefined;
}

async function fetchModel(model: string, folder: string, options: DownloadOptions): Promise<void> {
  const hub = (process.env.HF_ENDPOINT || 'https://huggingface.co').replace(/\/+$/, '');
  // Only the weights are large enough for a bar that means something.
  const unmeasured = { ...options, onProgress: (): void => options.onProgress({ received: 0, total: 0 }) };
  const get = async (file: string): Promise<boolean> =>
    existsSync(join(folder, file)) ||
    download(`${hub}/${model}/resolve/main/${file}`, join(folder, file), WEIGHTS.includes(file) ? options : unmeasured);
  try {
    if (/^(1|true|yes|on)$/i.test(process.env.HF_HUB_OFFLINE ?? '')) throw new Error('HF_HUB_OFFLINE is set');
    for (const file of SMALL_FILES) if (!(await get(file))) return;
    if (model !== DEFAULT_MODEL) await get(POOLING_FILE);
    for (const file of WEIGHTS) if (await get(file)) return;
  } catch (error) {
    const cause = (error as Error).cause ?? error;
    throw new Failure(
      'model',
      `The model ${model} could not be downloaded (${messageOf(cause) || codeOf(cause)}). ` +
        `Run \`ftreekg build\` when online, or copy its files to ${folder}.`,
    );
  }
}

function poolingOf(folder: string): ModelFiles['pooling'] {
  const file = join(folder, POOLING_FILE);
  return existsSync(file) && /"pooling_mode_cls_token"\s*:\s*true/.test(readFileSync(file, 'utf8')) ? 'cls' : 'mean';
}

/** Finds a model's files, and downloads them on first use. */
export async function obtainModel(model: string, options: DownloadOptions): Promise<ModelFiles> {
  const folder = folderOf(model);
  if (!weightsIn(folder) && !isAbsolute(model)) await fetchModel(model, folder, options);
  const weights = weightsIn(folder);
  if (!weights) {
    throw new Failure(
      'model',
      `There is no ONNX model at ${model}: it needs ${SMALL_FILES.join(', ')} and ${WEIGHTS.join(' or ')}. ` +
        `Check the name, or use --model ${DEFAULT_MODEL}.`,
    );
  }
  const [pooling, stamp] = [poolingOf(folder), stampOf(folder)];
  const hash = createHash('sha256').update(pooling);
  for (const file of [weights, 'tokenizer.json']) {
    for await (const chunk of createReadStream(join(folder, file))) hash.update(chunk as Buffer);
  }
  return { folder, quantized: weights === QUANTIZED, pooling, stamp, fingerprint: hash.digest('hex').slice(0, 16) };
}

/** Removes a cached model that will not load, so that the next use downloads it again. A user's own folder stays. */
export function evictModel(model: string): boolean {
  if (isAbsolute(model)) return false;
  for (const file of [...SMALL_FILES, ...WEIGHTS]) rmSync(join(folderOf(model), file), { force: true });
  return true;
}
