import type { ModelFiles } from './model-files.js';

/**
 * One vector of length 1 from those of a text's tokens, which lie end to end. transformers.js would read each number
 * through a proxy, which adds a third to the time of the model.
 */
export function pooled(tokens: Float32Array, width: number, pooling: ModelFiles['pooling']): Float32Array {
  const sum = new Float64Array(width);
  const end = pooling === 'cls' ? width : tokens.length;
  for (let start = 0; start < end; start += width) {
    for (let at = 0; at < width; at++) sum[at] = (sum[at] as number) + (tokens[start + at] as number);
  }
  const length = Math.hypot(...sum) || 1;
  return new Float32Array(sum.map((value) => value / length));
}
