import type { Store } from "@mnemo/home";
import { checkFolders, edit } from "@mnemo/home/internal/checks";
import { auditFiles } from "./audit/files.js";
import { Workspaces, workspacesPath } from "./workspace.js";

/** The audit log. Its lock keeps the current file from becoming the older one while they are erased. */
export const auditStore: Store = {
  name: "audit.jsonl",
  lock: "audit.lock",
  forget: {
    line: "audit line",
    link: "audit",
    blank: true,
    paths: (home) => Object.values(auditFiles(home)),
  },
};

/** The folders that tools may work in. */
export const workspaceStore: Store = {
  name: "workspaces.json",
  forget: "report",
  check: {
    name: "workspaces",
    fix: (home) => edit(home, workspacesPath(home)),
    run: (home) =>
      checkFolders(home, new Workspaces(home).list(), "Tools cannot work in", "mnemo workspace remove"),
  },
};
