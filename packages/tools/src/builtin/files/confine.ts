import { existsSync, type Stats, statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { expandTilde, fileError, type Home, isWithin, MnemoError } from "@mnemo/home/internal";
import { hardLinked, identityOf, privatePaths, realPath } from "./private.js";

/** `/proc` holds the hearth's environment and open files. */
const SYSTEM = ["/proc", "/sys", "/dev"];

// A file system may ignore letter case.
const folded = (path: string): string => (process.platform === "darwin" ? path.toLowerCase() : path);

/** What file tools may touch, as the disk stands now. Make one for each call. */
export class Bounds {
  readonly #closed: string[];
  #linked: Set<string> | undefined;

  constructor(
    readonly home: Home,
    readonly workspaces: readonly string[],
  ) {
    this.#closed = privatePaths(home);
  }

  /** Whether a real path is one of mnemo's own files, under any of its names. */
  isPrivate(path: string, stats?: Stats): boolean {
    if ([...this.#closed, ...SYSTEM].some((closed) => isWithin(folded(closed), folded(path)))) return true;
    if (!stats?.isFile() || stats.nlink < 2) return false;
    this.#linked ??= new Set(hardLinked(this.#closed));
    return this.#linked.has(identityOf(stats));
  }

  resolve(path: string, access: "read" | "write" = "read"): string {
    const [first] = this.workspaces;
    if (first === undefined) {
      throw new MnemoError("There is no workspace folder.", {
        code: "no_workspace",
        hint: "The user can name one with `mnemo workspace add FOLDER`.",
      });
    }
    const expanded = expandTilde(path, this.home.env);
    // Joined by hand: a `..` after a link is for the system to resolve.
    const named = isAbsolute(expanded) ? expanded : `${first}/${expanded}`;
    let real: string;
    try {
      real = realPath(named);
    } catch (cause) {
      // The reason would tell what lies outside.
      this.#check(path, resolve(named));
      throw fileError("use", path, cause);
    }
    this.#check(path, real);
    if (existsSync(real) && this.isPrivate(real, statSync(real))) throw closed(path);
    if (access === "write" && /\/\.git(\/|$)/i.test(real)) {
      throw new MnemoError(`${path} is one of git's own files, which can name code for git to run.`, {
        code: "git_path",
        hint: "Use a git command.",
      });
    }
    return real;
  }

  #check(path: string, real: string): void {
    if (this.isPrivate(real)) throw closed(path);
    if (this.workspaces.some((folder) => isWithin(folder, real))) return;
    throw new MnemoError(`${path} is outside the workspace: ${this.workspaces.join(", ")}.`, {
      code: "outside_workspace",
      hint: "The user can add a folder with `mnemo workspace add FOLDER`.",
    });
  }
}

const closed = (path: string): MnemoError =>
  new MnemoError(`${path} belongs to mnemo or to the system, and is closed to file tools.`, {
    code: "private_path",
    hint: "Only the user can open it.",
  });
