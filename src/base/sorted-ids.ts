// Ascending lists of ids. A question handles tens of thousands, which maps would make several times slower.

/** The place of the first id that is this one or greater. */
export function placeOfId(ids: ArrayLike<number>, id: number): number {
  let [low, high] = [0, ids.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ids[middle] as number) < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function unionOf(lists: number[][]): Float64Array {
  return lists.reduce((left: Float64Array, right) => {
    const merged = new Float64Array(left.length + right.length);
    let size = 0;
    for (let a = 0, b = 0; a < left.length || b < right.length; size++) {
      const x = a < left.length ? (left[a] as number) : Infinity;
      const y = b < right.length ? (right[b] as number) : Infinity;
      merged[size] = Math.min(x, y);
      if (x <= y) a++;
      if (y <= x) b++;
    }
    return merged.subarray(0, size);
  }, new Float64Array(0));
}

/** For each of `all`, the sum of the weights of the lists that have it. */
export function weightsOf(all: Float64Array, lists: { ids: number[]; weight: number }[]): Float32Array {
  const sums = new Float32Array(all.length);
  for (const { ids, weight } of lists) {
    let at = 0;
    for (const id of ids) {
      while (at < all.length && (all[at] as number) < id) at++;
      if (all[at] === id) sums[at] = (sums[at] as number) + weight;
    }
  }
  return sums;
}
