/** V8 copies a slice up to this length, so as a key it does not keep its chunk alive. */
const LONGEST_KEY = 12;
/** More than the days in fifty years. */
const MOST_ENTRIES = 20_000;

/** Remembers a pure function's results for short texts, such as dates, which repeat down a column. */
export function memoize<T>(compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    if (text.length > LONGEST_KEY) return compute(text);
    const known = results.get(text);
    if (known !== undefined) return known;

    const result = compute(text);
    if (results.size >= MOST_ENTRIES) results.clear();
    if (result !== undefined) results.set(text, result);
    return result;
  };
}
