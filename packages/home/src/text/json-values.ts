/** Whether a value is a JSON object, and not a list. */
export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The value of a JSON text, or `undefined` if it is not JSON. */
export function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A copy of a JSON value with `change` applied to each string in it, keys included. */
export function mapStrings<Value>(value: Value, change: (text: string) => string): Value {
  return mapLeaves(value, (leaf) => (typeof leaf === "string" ? change(leaf) : leaf)) as Value;
}

/** A copy of a JSON value with `change` applied to each key and each value that is not a list or an object. */
export function mapLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, change));
  if (!isObject(value)) return change(value);
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [change(key), mapLeaves(item, change)]),
  );
}
