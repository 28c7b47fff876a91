/** Recent results, so that a keystroke repeats no work on what it did not change. */

const CAPACITY = 64;

const results = new Map<string, unknown>();

/** `key` is plain data, and holds all that the result depends on. */
export function remembered<T>(key: readonly unknown[], compute: () => T): T {
  const text = JSON.stringify(key);
  const result = results.has(text) ? (results.get(text) as T) : compute();
  // A map keeps the order of insertion, so the first key is the one unused for longest.
  results.delete(text);
  results.set(text, result);
  if (results.size > CAPACITY) results.delete(results.keys().next().value!);
  return result;
}
