const MOST_REMEMBERED = 50_000;

/** A pure function of a word, with its recent results kept. */
export function remembered<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= MOST_REMEMBERED) known.clear();
      known.set(text, (value = compute(text)));
    }
    return value;
  };
}
