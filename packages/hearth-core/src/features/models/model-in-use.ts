import type { Home, LiveSettings } from "@mnemo/home";
import { Models } from "../../core/models/models.js";
import { ContextState } from "../../core/shared/context-state.js";

/**
 * The model that a hearth with these settings would ask, counting what `/model` chose. With `named`, it is the one that
 * an agent's file means by that, and one that cannot be used is an error.
 */
export function modelInUse(
  home: Home,
  settings: LiveSettings,
  named?: string,
): { provider: string; model?: string; chosen?: boolean } {
  const models = new Models(settings, new ContextState(home));
  if (named === undefined) return models.info();
  const { provider, model } = models.require(named).target;
  return { provider, model };
}
