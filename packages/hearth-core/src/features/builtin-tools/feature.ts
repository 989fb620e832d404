import { proposeServerTool } from "@mnemo/mcp-client";
import {
  type FileReads,
  type Task,
  builtinTools as toolsFor,
  Workspaces,
  workspaceStore,
} from "@mnemo/tools";
import { defineFeature } from "../../core/feature/feature.js";

/** Files, the shell, the web, questions and the task list. */
export const builtinTools = defineFeature({
  stores: [workspaceStore],
  uses: ["home", "settings"],
  start({ home, settings }) {
    const workspaces = new Workspaces(home);
    const tasks: Task[] = [];
    // One model's reading of a file does not let another replace it.
    const reads: Record<"text" | "voice" | "unsaved", FileReads> = {
      text: new Map(),
      voice: new Map(),
      unsaved: new Map(),
    };
    return {
      tools: ({ save, origin, fileReads }) => [
        ...toolsFor({
          home,
          settings: () => settings.lastGood,
          workspaces: () => workspaces.folders(),
          tasks: save ? tasks : undefined,
          fileReads: fileReads ?? reads[origin === "voice" ? origin : save ? "text" : "unsaved"],
        }),
        proposeServerTool(home),
      ],
      onReload() {
        tasks.length = 0;
      },
    };
  },
});
