import * as z from "zod";

/** Written by the server's sign-in script. */
const SIGN_IN = "mnemo-sign-in";

const signInSchema = z.object({ key: z.string(), scope: z.string() });

/** A browser may withhold its storage or have no room left in it, and a value may be damaged. */
function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const parseStored = <Value>(
  json: string | null | undefined,
  schema: z.ZodType<Value>,
): Value | undefined => attempt(() => schema.parse(JSON.parse(json ?? "")));

/** Read once, so that a tab left open can neither connect nor store as whoever signs in next. */
export const signIn = attempt(() => parseStored(localStorage.getItem(SIGN_IN), signInSchema));

const PREFIX = `${signIn?.scope ?? ""}mnemo.`;

/** The part of a storage that belongs to the person signed in. What an earlier person left there is erased. */
function scoped(storage: () => Storage) {
  const names = (): string[] => attempt(() => Object.keys(storage())) ?? [];
  for (const name of signIn ? names() : [])
    if (name !== SIGN_IN && !name.startsWith(PREFIX)) storage().removeItem(name);
  return {
    get: (key: string): string | undefined => attempt(() => storage().getItem(PREFIX + key)) ?? undefined,
    /** Returns whether it worked. An empty value removes the key. */
    set: (key: string, value: string): boolean =>
      attempt(() => {
        storage().removeItem(PREFIX + key);
        if (value) storage().setItem(PREFIX + key, value);
        return true;
      }) ?? false,
    /** The values whose keys begin so. */
    all: (start: string): string[] =>
      names().flatMap((name) => (name.startsWith(PREFIX + start) && storage().getItem(name)) || []),
  };
}

/** Shared by this browser's tabs. */
export const browserStorage = scoped(() => localStorage);
/** This tab's own. It outlasts a reload. */
export const tabStorage = scoped(() => sessionStorage);

/** Hears when another tab changes a key of `browserStorage`. */
export function onStored(key: string, listener: () => void): void {
  addEventListener("storage", (event) => event.key === PREFIX + key && listener());
}
