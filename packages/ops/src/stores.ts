import { declaredStores } from "@mnemo/hearth-core";
import type { Store } from "@mnemo/home";

/** Where a restore puts the files that it replaces. */
export const SET_ASIDE = "before-restore-";

/** What no hearth reads. Forgetting names one of these if it holds the words, and leaves it. */
const ownStores: readonly Store[] = [
  { name: SET_ASIDE, pattern: new RegExp(`^${SET_ASIDE}`), forget: {}, backup: "skip" },
  { name: ".git/", forget: {}, backup: "skip" },
  // These two are the original Python program's.
  { name: "presence_qdrant/", forget: {}, backup: "skip" },
  { name: "mcp.conf", forget: {}, backup: "secret" },
];

/** Every store that backup and the doctor know. */
export const allStores = (): Store[] => [...declaredStores(), ...ownStores];
