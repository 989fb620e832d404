import {
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export interface Installation {
  dist: string;
  /** What `build.json` says: a digest of the bundle, and the names in `dist` that belong to it. */
  build: { id: string; names: string[] };
  /** The folder of each package that is not in the bundle, by its name. */
  required: Record<string, string>;
  optional: Record<string, string>;
}

/** Named for its content, so nothing else is ever written over it. */
const CHUNK = /-[A-Z\d]{8}\.js$/;
const NEVER_RUN = /\.(map|md|[cm]?ts|c|h|cpp)$|(^|\/)node_modules$/;
const PLATFORM = /\b(linux|darwin|win32)[/-](x64|arm64)\b/;

const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

export function readInstallation(dist: string): Installation {
  const required: Record<string, string> = {};
  const gather = (folder: string): void => {
    for (const [name, found] of dependenciesOf(folder, "dependencies")) {
      if (name in required) continue;
      required[name] = found;
      gather(found);
    }
  };
  gather(dirname(dist));
  const optional = Object.fromEntries(dependenciesOf(dirname(dist), "optionalDependencies"));
  return { dist, build: readJson(join(dist, "build.json")), required, optional };
}

function dependenciesOf(folder: string, kind: string): [name: string, folder: string][] {
  const manifest = join(folder, "package.json");
  const { resolve } = createRequire(manifest);
  return Object.keys(readJson(manifest)[kind] ?? {}).flatMap((name) => {
    const found = resolve.paths(name)?.find((modules) => existsSync(join(modules, name)));
    return found ? [[name, realpathSync(join(found, name))] as [string, string]] : [];
  });
}

/** Lays out all that the command runs as a package of its own. Hard links, where the disk allows them, take no room. */
export function copyInstallation({ dist, build, required, optional }: Installation, to: string): void {
  mkdirSync(join(to, "dist"), { recursive: true });
  copy(join(dist, "../package.json"), join(to, "package.json"));
  for (const name of [...build.names, "build.json"]) {
    const [source, target] = [join(dist, name), join(to, "dist", name)];
    if (statSync(source).isDirectory()) linkFolder(source, target);
    else (CHUNK.test(name) ? link : copy)(source, target);
  }
  for (const [name, folder] of Object.entries(required)) linkFolder(folder, join(to, "node_modules", name));
  // The sound libraries are compiled in place, perhaps later, and are loaded afresh for each call.
  for (const [name, folder] of Object.entries(optional)) symlinkSync(folder, join(to, "node_modules", name));
}

function linkFolder(from: string, to: string, within = ""): void {
  mkdirSync(join(to, within), { recursive: true });
  for (const entry of readdirSync(join(from, within), { withFileTypes: true })) {
    const name = join(within, entry.name);
    const [, platform = process.platform, arch = process.arch] = PLATFORM.exec(name) ?? [];
    if (NEVER_RUN.test(name) || platform !== process.platform || arch !== process.arch) continue;
    if (entry.isDirectory()) linkFolder(from, to, name);
    else link(join(from, name), join(to, name));
  }
}

function link(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copy(from, to);
  }
}

/** Synced, or a power cut could leave an empty file in a copy that looks whole. */
function copy(from: string, to: string): void {
  copyFileSync(from, to);
  const fd = openSync(to, "r");
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}
