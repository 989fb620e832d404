import { storedResponses } from "@mnemo/agent/internal";
import { homeStores, type Store } from "@mnemo/home/internal";
import { logStores } from "@mnemo/memory/internal";
import { journalStore } from "../conversation/journal.js";
import { contextStateStore } from "../shared/context-state.js";
import type { Feature } from "./feature.js";

/** The core's stores, and then those of these features. */
export const storesOf = (features: readonly Feature[]): Store[] => [
  ...logStores,
  ...homeStores,
  journalStore,
  contextStateStore,
  storedResponses,
  ...features.flatMap(({ stores = [] }) => stores),
];
