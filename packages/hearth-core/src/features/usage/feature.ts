import { loadSettings } from "@mnemo/home";
import { defineFeature } from "../../core/feature/feature.js";
import { Meter } from "./meter.js";
import { usageStore } from "./records.js";
import { reportUsage } from "./report.js";

/** Counts the tokens and cost of every request to a model, and holds them to the daily cap. */
export const usage = defineFeature({
  stores: [usageStore],
  offline: { usage: ({ days }, { home }) => reportUsage(home, loadSettings(home), days) },
  uses: ["home", "now", "settings", "warnings"],
  start(core) {
    const meter = new Meter(core);
    return {
      provides: { meter },
      commands: { usage: ({ days }) => reportUsage(core.home, core.settings.lastGood, days, core.now()) },
      wrapModel: (ask, purpose) => (request) => meter.reply(ask, request, purpose),
    };
  },
});
