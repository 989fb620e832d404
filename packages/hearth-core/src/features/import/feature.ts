import { uploadStores } from "@mnemo/ingest";
import { defineFeature } from "../../core/feature/feature.js";
import { memory } from "../memory/feature.js";

/** Takes another service's export from a frontend, a part at a time. */
export const importing = defineFeature({
  stores: uploadStores,
  uses: ["home", "settings"],
  needs: [memory],
  start: (parts) => ({
    commands: {
      import: async (command, from) => (await import("./upload.js")).importPart(parts, from, command),
    },
  }),
});
