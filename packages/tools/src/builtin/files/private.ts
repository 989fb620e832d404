import { type Dirent, readdirSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { errorCode, type Home, isWithin } from "@mnemo/home/internal";

/** Where a path leads, also when its end does not exist yet or is a link to nothing. */
export function realPath(path: string, links = 0): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (!["ENOENT", "ENOTDIR"].includes(errorCode(error) ?? "") || links > 40) throw error;
  }
  const parent = realPath(dirname(path), links);
  const entry = join(parent, basename(path));
  let target: string;
  try {
    target = readlinkSync(entry);
  } catch {
    return entry;
  }
  return realPath(isAbsolute(target) ? target : `${parent}/${target}`, links + 1);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The real places of mnemo's own files: its home, what a variable moved out of it, and what it links to. */
export function privatePaths(home: Home): string[] {
  const linked = [home.dir, home.path("data"), home.path("agents"), home.path("recipes")].flatMap((folder) =>
    entriesOf(folder).flatMap((entry) => (entry.isSymbolicLink() ? join(folder, entry.name) : [])),
  );
  const moved = [home.conversation, home.anchor, home.gateways, home.toolTurns];
  const protocol = join(dirname(home.anchor), "protocol.md");
  const backups = entriesOf(dirname(home.gateways))
    .map((entry) => join(dirname(home.gateways), entry.name))
    .filter((path) => path.startsWith(`${home.gateways}.`) && path.endsWith(".bak"));
  const log = home.env.MNEMO_HEARTH_LOG_PATH ? [resolve(home.env.MNEMO_HEARTH_LOG_PATH)] : [];
  const real = [home.dir, ...linked, ...moved, protocol, ...backups, ...log].map((path) => {
    try {
      return realPath(path);
    } catch {
      return path;
    }
  });
  return [...new Set(real)].filter((path) => !real.some((other) => other !== path && isWithin(other, path)));
}

export const identityOf = ({ dev, ino }: Stats): string => `${dev}:${ino}`;

/** The files under `paths` that have a second name somewhere. */
export function hardLinked(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats && stats.nlink > 1 ? identityOf(stats) : [];
    const entries = entriesOf(path).filter((entry) => !entry.isSymbolicLink());
    return hardLinked(entries.map((entry) => join(path, entry.name)));
  });
}
