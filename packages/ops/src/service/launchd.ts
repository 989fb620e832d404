import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkLabel, type Home, listFolder, MnemoError, userHomeOf, writeAtomic } from "@mnemo/home/internal";
import { refuseClash, saveToken, unitEnvironment } from "./environment.js";
import { labelOf, PLIST_MARK, readPlist, renderPlist } from "./plist.js";
import type { Launcher, Reporter, Service, ServiceStatus } from "./service.js";

const TIMEOUT_MS = 40_000;
const RETRIES = 10;
/** `launchctl` exits with an errno. */
const [NO_SUCH_PROCESS, IO_ERROR, IN_PROGRESS] = [3, 5, 36];
/** macOS lets programs into these one by one, and an agent does not inherit what the terminal was granted. */
const PROTECTED_FOLDERS = ["Desktop", "Documents", "Downloads", "Library/Mobile Documents"];

/** The user's launchd agents, of which mnemo touches only those that it wrote. */
export class Launchd {
  readonly #home: Home;
  readonly #user: string;
  readonly #dir: string;
  readonly #domain = `gui/${process.getuid?.()}`;

  constructor(home: Home) {
    this.#home = home;
    this.#user = userHomeOf(home.env);
    this.#dir = join(this.#user, "Library/LaunchAgents");
  }

  render(service: Service, launcher: Launcher): string {
    const log = this.#logOf(service, launcher);
    // Told the file's name, mnemo structures and rotates it. launchd does neither.
    const variable = service.gateway ? "MCP_LOG_PATH" : "MNEMO_HEARTH_LOG_PATH";
    const environment = { ...unitEnvironment(this.#home, service, launcher), [variable]: log };
    return renderPlist(service, { launcher, environment, log });
  }

  async install(service: Service, launcher: Launcher, tell: Reporter): Promise<void> {
    const text = this.render(service, launcher);
    this.#refuseClash(service);
    await saveToken(this.#home, service);
    // launchd would make it readable by others.
    const log = this.#logOf(service, launcher);
    if (!existsSync(log)) writeAtomic(log, "");
    const path = this.#pathOf(service.name);
    writeAtomic(path, text);
    tell(`Wrote ${path}.`);
    const restricted = this.#protectedFolder(service, launcher);
    if (restricted) {
      tell(
        `warning: macOS may keep the service out of ${restricted}. Use another folder, or allow ${launcher.node} under Privacy & Security in System Settings.`,
      );
    }
    if (!this.#run("print", this.#domain).ok)
      return tell(
        "You have no desktop session on this Mac, so nothing was started. It starts when you log in.",
      );
    await this.#unload(service.name);
    this.#control(["enable", this.#targetOf(service.name)]);
    await this.#load(path);
    tell(`Started ${labelOf(service.name)}. Its log is ${log}.`);
  }

  /** Takes a service's name or its agent's label. Returns whether there was one. */
  uninstall(given: string, tell: Reporter): boolean {
    const name = checkLabel(given.replace(/^mnemo\.|\.plist$/g, ""));
    if (!this.#isInstalled(name)) return false;
    if (this.#isLoaded(name)) this.#bootOut(name);
    rmSync(this.#pathOf(name));
    tell(`Removed ${this.#pathOf(name)}.`);
    return true;
  }

  list(): ServiceStatus[] {
    return this.#names().map((name) => {
      const { ok, output } = this.#run("print", this.#targetOf(name));
      const state = ok ? (/^\s*state = (.+)/m.exec(output)?.[1] ?? "unknown") : "not loaded";
      return { name, unit: labelOf(name), path: this.#pathOf(name), state };
    });
  }

  #protectedFolder({ gateway }: Service, { script, folder }: Launcher): string | undefined {
    const paths = [script, folder, this.#home.dir, ...(gateway?.words ?? [])];
    return PROTECTED_FOLDERS.map((name) => join(this.#user, name)).find((restricted) =>
      paths.some((path) => `${path}/`.includes(`${restricted}/`)),
    );
  }

  #logOf(service: Service, launcher: Launcher): string {
    if (service.gateway) return this.#home.path(`gateway-${service.name}.log`);
    return (
      unitEnvironment(this.#home, service, launcher).MNEMO_HEARTH_LOG_PATH ?? this.#home.path("hearth.log")
    );
  }

  #pathOf = (name: string): string => join(this.#dir, `${labelOf(name)}.plist`);
  #targetOf = (name: string): string => `${this.#domain}/${labelOf(name)}`;
  #isLoaded = (name: string): boolean => this.#run("print", this.#targetOf(name)).ok;
  #read = (name: string): string =>
    existsSync(this.#pathOf(name)) ? readFileSync(this.#pathOf(name), "utf8") : "";

  #names(): string[] {
    return listFolder(this.#dir)
      .flatMap((file) => /^mnemo\.([\w-]+)\.plist$/.exec(file)?.[1] ?? [])
      .filter((name) => this.#read(name).includes(PLIST_MARK));
  }

  /** Whether the agent is installed. Throws if mnemo did not write it. */
  #isInstalled(name: string): boolean {
    if (!lstatSync(this.#pathOf(name), { throwIfNoEntry: false })) return false;
    if (this.#read(name).includes(PLIST_MARK)) return true;
    throw new MnemoError(`${this.#pathOf(name)} was not written by mnemo, so it is left alone.`, {
      code: "foreign_unit",
      hint: "Move it aside, or choose another name.",
    });
  }

  #refuseClash(service: Service): void {
    const { name } = service;
    const sameButForCase = this.#names().find(
      (other) => other !== name && other.toLowerCase() === name.toLowerCase(),
    );
    if (sameButForCase) {
      throw new MnemoError(
        `${labelOf(sameButForCase)} exists, and a Mac's disk does not tell ${name} from ${sameButForCase}.`,
        {
          code: "service_exists",
          hint: "Choose another name.",
        },
      );
    }
    // For its refusal of another program's agent.
    this.#isInstalled(name);
    const installed = this.#names().map((other) => {
      const { home, port } = readPlist(this.#read(other));
      return { name: other, unit: labelOf(other), port, sameHome: home === this.#home.dir };
    });
    refuseClash(this.#home, service, installed);
  }

  /** `bootout` returns before the process has ended, and `bootstrap` fails until it has. */
  async #unload(name: string): Promise<void> {
    if (!this.#isLoaded(name)) return;
    this.#bootOut(name);
    const deadline = performance.now() + TIMEOUT_MS;
    while (this.#isLoaded(name) && performance.now() < deadline) await sleep(200);
  }

  /** For a moment after an agent has gone from `print`, `bootstrap` may still fail with an I/O error. */
  async #load(path: string): Promise<void> {
    for (
      let left = RETRIES;
      !this.#control(["bootstrap", this.#domain, path], left > 0 ? [IO_ERROR] : []);
      left--
    )
      await sleep(500);
  }

  #bootOut(name: string): void {
    this.#control(["bootout", this.#targetOf(name)], [IN_PROGRESS, NO_SUCH_PROCESS]);
  }

  /** Returns whether it succeeded. Throws on a failure that is not `expected`. */
  #control(words: string[], expected: (number | null)[] = []): boolean {
    const { ok, status, output } = this.#run(...words);
    if (ok || expected.includes(status)) return ok;
    throw new MnemoError(`\`launchctl ${words.join(" ")}\` failed: ${output.trim()}`, {
      code: "launchctl_failed",
      hint: "See that mnemo is allowed under Login Items in System Settings, then run this command again.",
    });
  }

  #run(...words: string[]): { ok: boolean; status: number | null; output: string } {
    const options = {
      env: this.#home.env,
      encoding: "utf8",
      timeout: TIMEOUT_MS,
      maxBuffer: 2 ** 26,
    } as const;
    const { status, stdout, stderr, error } = spawnSync("launchctl", words, options);
    return { ok: status === 0, status, output: error?.message ?? (status === 0 ? stdout : stderr) };
  }
}
