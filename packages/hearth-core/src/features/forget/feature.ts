import { defineFeature } from "../../core/feature/feature.js";
import { memory } from "../memory/feature.js";
import { Forgetter } from "./forgetter.js";

/** Removes turns, and every copy of their words, from all stores. */
export const forget = defineFeature({
  offline: {
    forget: async (command, given) => (await import("./offline.js")).forgetWithoutHearth(given, command),
  },
  uses: ["conversation", "home", "reload", "settings", "stores", "warnings"],
  needs: [memory],
  start(parts) {
    const forgetter = new Forgetter(parts);
    return {
      commands: { forget: (command) => forgetter.run(command) },
      recover: () => forgetter.resume(),
      close: () => forgetter.close(),
    };
  },
});
