import { proposeServerTool } from "@mnemo/mcp-client";
import {
  type FileReads,
  type Task,
  builtinTools as toolsFor,
  Workspaces,
  workspaceStore,
} from "@mnemo/tools/internal";
import { defineFeature } from "../../core/feature/feature.js";

/** Files, the shell, the web, questions and the task list. */
export const builtinTools = defineFeature({
  stores: [workspaceStore],
  uses: ["contextState", "home", "settings"],
  start({ contextState, home, settings }) {
    const workspaces = new Workspaces(home);
    const tasks: Task[] = [];
    // One model's reading of a file does not let another replace it.
    const reads = new Map<string, FileReads>();
    let context = "";
    function readsOf(model: string): FileReads {
      // Nor does a reading count once it has been cleared from the context, or summarised.
      const { contextAfter, summary } = contextState.current;
      if (context !== `${contextAfter} ${summary?.through}`) reads.clear();
      context = `${contextAfter} ${summary?.through}`;
      const own = reads.get(model) ?? new Map();
      reads.set(model, own);
      return own;
    }
    return {
      tools: ({ save, origin, fileReads }) => [
        ...toolsFor({
          home,
          settings: () => settings.lastGood,
          workspaces: () => workspaces.folders(),
          tasks: save ? tasks : undefined,
          fileReads: fileReads ?? readsOf(origin === "voice" ? origin : save ? "text" : "unsaved"),
        }),
        proposeServerTool(home),
      ],
      onReload() {
        tasks.length = 0;
        reads.clear();
      },
    };
  },
});
