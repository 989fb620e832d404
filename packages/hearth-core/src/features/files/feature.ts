import type { CommandResults } from "@mnemo/ipc-protocol";
import { WorkspaceFiles } from "@mnemo/tools/internal";
import type { Uses } from "../../core/feature/core.js";
import { defineFeature } from "../../core/feature/feature.js";
import type { Frontend } from "../../core/frontends/frontends.js";
import type { CommandNamed } from "../../core/shared/wire.js";

/** A file goes in one line of IPC, escaped or in base64. */
const FILE_BYTES = 5 * 1024 * 1024;

type FileParts = Uses<"audit" | "home" | "now" | "permissions" | "settings">;

/** Lets the user read and edit the files of the workspaces from a frontend. */
export const files = defineFeature({
  uses: ["audit", "home", "now", "permissions", "settings"],
  start: (core) => ({
    commands: {
      files: ({ path }, from) => filesOf(core, from).list(path ?? undefined),
      async file_read({ path }, from) {
        const { readOnly, ...file } = await filesOf(core, from).read(path);
        return { ...file, read_only: readOnly };
      },
      file_write: (command, from) => save(core, from, command),
    },
  }),
});

function filesOf({ home, settings, permissions }: FileParts, frontend: Frontend): WorkspaceFiles {
  return new WorkspaceFiles({
    home,
    redactor: settings.redactor,
    maxBytes: Math.min(FILE_BYTES, settings.lastGood.limits.file_bytes),
    forbids: (frontend.permissions ?? permissions).forbidding(),
  });
}

/** The user's own save needs no approval, and is audited like the agent's. */
async function save(
  hearth: FileParts,
  frontend: Frontend,
  { path, text, version }: CommandNamed<"file_write">,
): Promise<CommandResults["file_write"]> {
  const ts = hearth.now();
  const began = performance.now();
  const saved = await filesOf(hearth, frontend).write(path, text, version ?? undefined);
  hearth.audit.record({
    ts,
    server: "mnemo",
    tool: "file_write",
    arguments: { path: saved.path },
    outcome: "ok",
    durationMs: performance.now() - began,
    origin: "command",
  });
  return saved;
}
