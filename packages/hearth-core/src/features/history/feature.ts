import { defineFeature } from "../../core/feature/feature.js";
import { inbox } from "../inbox/feature.js";
import { reportActivity } from "./activity.js";
import { earlierTurns } from "./earlier.js";

/** Lets a frontend page back through the conversation, and see what went on around its turns. */
export const history = defineFeature({
  uses: ["contextState", "home", "log", "settings"],
  needs: [inbox],
  start: (parts) => ({
    commands: {
      earlier: (command) => earlierTurns(parts, command),
      activity: (command) => reportActivity(parts, command),
    },
  }),
});
