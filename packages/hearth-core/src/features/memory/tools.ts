import type { Home, LiveSettings } from "@mnemo/home";
import { Observations, Recall, ToolCache } from "@mnemo/memory/internal";
import type { Tool } from "@mnemo/tools";
import type { Caller, Memory } from "./caller.js";
import { searchObservations, writeObservation } from "./observations.js";
import { searchMemory } from "./search-memory.js";
import { cacheInvalidate, cacheLookup, cacheStore } from "./tool-cache.js";

const READING = [searchMemory, searchObservations, cacheLookup];
const WRITING = [writeObservation, cacheStore, cacheInvalidate];

export const memoryTools = (memory: Memory, caller: Caller): Tool[] =>
  [...READING, ...(caller.save ? WRITING : [])].map((define) => define(memory, caller));

export function openMemory(
  home: Home,
  settings: LiveSettings,
  now: () => Date,
  onWarning: (message: string) => void,
): Memory {
  const recall = new Recall(home, { onWarning });
  const toolCache = new ToolCache(home, settings, recall, now);
  return { settings, recall, observations: new Observations(home), toolCache, now };
}
