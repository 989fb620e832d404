import { existsSync } from "node:fs";
import type { Home, Settings } from "@mnemo/home";
import type { Collection } from "./contract.js";

export const vectorsPath = (home: Home, collection: Collection): string =>
  home.path("index", `${collection}.vectors`);

// Not under index/, which may be deleted at any time.
export const registryPath = (home: Home): string => home.path("qdrant.json");

/** Whether `existingVectorStores` could find or report anything. It opens nothing. */
export const mayHaveVectors = (home: Home, settings: Settings, collection: Collection): boolean =>
  settings.qdrant.url !== undefined || [vectorsPath(home, collection), registryPath(home)].some(existsSync);
