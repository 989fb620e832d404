import { existsSync, statSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import type { Home } from "@mnemo/home";
import { isWithin } from "@mnemo/home/internal";
import { privatePaths, realPath } from "./files/private.js";

export interface SandboxRequest {
  command: string;
  args: readonly string[];
  /** It stays readable, even under `/tmp`. */
  cwd?: string | undefined;
  /** The folders that may be changed. */
  writable: readonly string[];
  /** Hidden like mnemo's home, but for one that holds a writable folder. */
  hidden?: readonly string[];
  network: boolean;
}

/** The sockets of tmux, D-Bus, Docker and systemd lie here, and each would run a command outside. */
const EMPTIED = ["/tmp", "/var/tmp", "/run"];
/** What programs need from `/run`: the resolver's settings, and NixOS's programs. */
const KEPT = ["/etc/resolv.conf", "/run/current-system"];

const existing = (paths: readonly string[]): string[] =>
  paths.filter((path) => existsSync(path)).map((path) => realPath(path));
const mount = (flag: string, paths: readonly string[]): string[] =>
  paths.flatMap((path) => [flag, path, path]);
const ancestors = (path: string): string[] =>
  path === dirname(path) ? [] : [...ancestors(dirname(path)), dirname(path)];

/** One that a sandboxed command could have written does not count. */
function findBubblewrap(home: Home, isWritable: (path: string) => boolean): string | undefined {
  const inFolders = (folders: string[]): string[] => existing(folders.map((folder) => join(folder, "bwrap")));
  const onPath = (home.env.PATH ?? "").split(delimiter).filter((folder) => isAbsolute(folder));
  return inFolders(["/usr/bin"])[0] ?? inFolders(onPath).find((path) => !isWritable(path));
}

/**
 * The command line that runs a command under bubblewrap, or `undefined` where there is none. The command sees the
 * system read-only, only its own processes, and nothing of mnemo's home. The caller chooses its environment.
 */
export function sandboxed(
  home: Home,
  request: SandboxRequest,
): { command: string; args: string[] } | undefined {
  const writable = existing(request.writable).sort();
  const isWritable = (path: string): boolean => writable.some((folder) => isWithin(folder, path));
  const command = findBubblewrap(home, isWritable);
  if (command === undefined) return undefined;

  const cwd = existing(request.cwd === undefined ? [] : [request.cwd]);
  const emptied = existing(EMPTIED);
  const isEmptied = (path: string): boolean => emptied.some((folder) => isWithin(folder, path));
  const kept = [...existing(KEPT), ...cwd].filter(
    (path) => isEmptied(path) && !emptied.includes(path) && !isWritable(path),
  );
  const chosen = existing(request.hidden ?? []).filter(
    (path) => !writable.some((folder) => isWithin(path, folder)),
  );
  const closed = [...new Set([...privatePaths(home).filter((path) => existsSync(path)), ...chosen])];
  // Nothing can be mounted inside what is already hidden.
  const hidden = closed.filter((path) => !closed.some((other) => other !== path && isWithin(other, path)));
  const git = existing(
    writable.flatMap((folder) => ["hooks", "config"].map((name) => join(folder, ".git", name))),
  );
  // A mount point cannot be renamed, so what is hidden cannot be carried off to a name that is not.
  const pinned = [...new Set([...hidden, ...git].flatMap(ancestors))].filter(isWritable);
  const binds = [
    ...emptied.map((path) => ({ path, args: ["--tmpfs", path] })),
    ...kept.map((path) => ({ path, args: mount("--ro-bind", [path]) })),
    ...[...new Set([...writable, ...pinned])].map((path) => ({ path, args: mount("--bind", [path]) })),
  ].sort((a, b) => a.path.length - b.path.length);

  const args = [
    ...["--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL"],
    ...(request.network ? ["--share-net"] : []),
    ...mount("--ro-bind", ["/"]),
    ...binds.flatMap((bind) => bind.args),
    ...mount("--ro-bind", git.filter(isWritable)),
    ...["--dev", "/dev", "--proc", "/proc"],
    ...hidden.flatMap((path) =>
      statSync(path).isDirectory()
        ? ["--tmpfs", path, "--remount-ro", path]
        : ["--ro-bind", "/dev/null", path],
    ),
    ...cwd.flatMap((folder) => ["--chdir", folder]),
  ];
  return { command, args: [...args, "--", request.command, ...request.args] };
}
