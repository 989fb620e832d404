import { opendirSync } from "node:fs";
import type { Home } from "@mnemo/home";
import { attachedFolders } from "@mnemo/memory";
import { Workspaces } from "@mnemo/tools";
import { attempt, counted, type Finding, fail, type Outcome, ok, skip } from "./finding.js";
import { edit, shellPath } from "./privacy.js";

export const checkWorkspaces = (home: Home): Promise<Finding> =>
  attempt("workspaces", edit(home, home.path("workspaces.json")), () =>
    judge(home, new Workspaces(home).list(), "Tools cannot work in", "mnemo workspace remove"),
  );

export const checkNotes = (home: Home): Promise<Finding> =>
  attempt("notes", edit(home, home.path("notes.json")), () =>
    judge(
      home,
      attachedFolders(home).map((folder) => ({ folder })),
      "No notes can be read from",
      "mnemo memory detach",
    ),
  );

function judge(
  home: Home,
  listed: { folder: string; missing?: boolean }[],
  effect: string,
  remove: string,
): Outcome {
  if (listed.length === 0) return skip("There is no folder.");
  const lost = listed.flatMap(({ folder, missing }) => (missing || !isReadable(folder) ? folder : []));
  if (lost.length === 0) return ok(`${counted(listed.length, "folder")}.`);
  return fail(
    `${effect} ${lost.join(", ")}: gone, replaced or closed to you.`,
    `${lost.map((folder) => `${remove} ${shellPath(home, folder)}`).join(" && ")}  # or put it back`,
  );
}

function isReadable(folder: string): boolean {
  try {
    opendirSync(folder).closeSync();
    return true;
  } catch {
    return false;
  }
}
