import type { Home, LiveSettings } from "@mnemo/home";
import { Bookmarks } from "./bookmarks.js";
import { Models } from "./reply/models.js";

/**
 * The model that a hearth with these settings would ask, counting what `/model` chose. With `named`, it is the one that
 * an agent's file means by that, and one that cannot be used is an error.
 */
export function modelInUse(
  home: Home,
  settings: LiveSettings,
  named?: string,
): { provider: string; model?: string; chosen?: boolean } {
  const models = new Models(settings, new Bookmarks(home.path("bookmarks.json")));
  if (named === undefined) return models.info();
  const { provider, model } = models.require(named).target;
  return { provider, model };
}
