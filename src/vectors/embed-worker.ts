import { basename, dirname } from 'node:path';
import { env, type FeatureExtractionPipeline, pipeline } from '@xenova/transformers';
import { serve } from '../base/worker-host.js';
import type { ModelFiles } from './model-files.js';
import { pooled } from './pooling.js';

/** Far more than any model's window holds; it bounds the tokenizer's work. */
const TEXT_LIMIT = 2000;

env.allowRemoteModels = false;
env.useFSCache = false;
env.localModelPath = '/';

const pipelines = new Map<string, Promise<FeatureExtractionPipeline>>();
let lastLoad: Promise<unknown> = Promise.resolve();

function load({ folder, quantized, fingerprint }: ModelFiles): Promise<FeatureExtractionPipeline> {
  let loading = pipelines.get(fingerprint);
  if (!loading) {
    // One at a time, as the folder is a global setting.
    loading = lastLoad.then(() => {
      env.localModelPath = dirname(folder);
      return pipeline('feature-extraction', basename(folder), { quantized });
    });
    pipelines.set(fingerprint, loading);
    lastLoad = loading.catch(() => pipelines.delete(fingerprint));
  }
  return loading;
}

const api = {
  ping: (): Promise<void> => Promise.resolve(),

  async embed(model: ModelFiles, texts: string[]): Promise<Float32Array[]> {
    const extract = await load(model);
    const vectors: Float32Array[] = [];
    // One text a run. On a CPU that is as fast as a batch, a question can slip in between two texts, and a quantized
    // model's vector does not depend on which other texts were near it.
    for (const text of texts) {
      const { data, dims } = await extract(text.slice(0, TEXT_LIMIT), { pooling: 'none' });
      vectors.push(pooled(data as Float32Array, dims.at(-1) as number, model.pooling));
    }
    return vectors;
  },

  /** The words that the model has whole, or with one ending: a dictionary of its language. */
  async known(model: ModelFiles, words: string[]): Promise<string[]> {
    const { tokenizer } = await load(model);
    const isWhole = (word: string): boolean => tokenizer.encode(word, null, { add_special_tokens: false }).length === 1;
    return words.filter((word) => isWhole(word) || isWhole(word.replace(/(?<=....)(s|ed|ing)$/, '')));
  },
};

export type EmbedWorker = typeof api;

serve(api);
