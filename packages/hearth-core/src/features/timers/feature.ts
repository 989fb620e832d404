import { defineFeature } from "../../core/feature/feature.js";
import { inbox } from "../inbox/feature.js";
import { Timers, timerStore } from "./timers.js";
import { timerTools } from "./tools.js";

/** Reminders that the agent sets. One that falls due becomes an event in the inbox. */
export const timers = defineFeature({
  stores: [timerStore],
  uses: ["home", "now", "settings", "warnings"],
  needs: [inbox],
  start(parts) {
    const timers = new Timers(parts);
    return {
      tools: ({ save, turnId }) => (save ? timerTools(timers, parts.now, turnId) : []),
      onListening: () => timers.watch(),
      close: () => timers.close(),
    };
  },
});
