import { existsSync, lstatSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { checkLabel, type Environment, listFolder, MnemoError, userHomeOf } from "@mnemo/home/internal";
import { HEARTH } from "./service.js";
import { MARK, unitName } from "./unit.js";

const WANTS = "default.target.wants";

interface InstalledUnit {
  name: string;
  path: string;
  text: string;
  port: number | undefined;
  /** What `systemctl` calls it: for a gateway, the instance that was installed. */
  unit: string;
}

/** The user's folder of systemd units, in which mnemo touches only what it wrote. */
export class UnitFolder {
  readonly #dir: string;

  constructor(env: Environment) {
    this.#dir = resolve(env.XDG_CONFIG_HOME || join(userHomeOf(env), ".config"), "systemd/user");
  }

  pathOf(name: string): string {
    return join(this.#dir, unitName(name, name === HEARTH ? undefined : ""));
  }

  all(): InstalledUnit[] {
    return listFolder(this.#dir).flatMap((file) => {
      const name = /^mnemo-(.+?)@?\.service$/.exec(file)?.[1];
      return (name && this.pathOf(name) === join(this.#dir, file) && this.#read(name)) || [];
    });
  }

  /** Throws if something of that name is there which mnemo did not write, a mask included. */
  find(name: string): InstalledUnit | undefined {
    const path = this.pathOf(name);
    const installed = this.#read(name);
    if (installed || !lstatSync(path, { throwIfNoEntry: false })) return installed;
    throw new MnemoError(`${path} was not written by mnemo, so it is left alone.`, {
      code: "foreign_unit",
      hint: "Move it aside or unmask it, or choose another name.",
    });
  }

  /** Takes a service's name, or its unit's or template's, with or without `.service`. */
  findByEitherName(given: string): InstalledUnit | undefined {
    const [, name, port] = /^mnemo-([\w-]+)(?:@(\d*))?(?:\.service)?$/.exec(given) ?? [];
    if (!name) return this.find(checkLabel(given));
    // A label may itself begin with `mnemo-`.
    const installed = this.#read(given) ?? this.find(name);
    return installed && (!port || this.instancesOf(installed).includes(unitName(name, port)))
      ? installed
      : undefined;
  }

  /** The installed instance, and any other that has been enabled by hand. */
  instancesOf({ name, unit }: InstalledUnit): string[] {
    const enabled = listFolder(join(this.#dir, WANTS)).filter((link) => link.startsWith(`mnemo-${name}@`));
    return [...new Set([unit, ...(name === HEARTH ? [] : enabled)])];
  }

  /** Does what `systemctl disable` does, with no need of a manager. */
  disable(unit: string): void {
    const link = join(this.#dir, WANTS, unit);
    if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) rmSync(link);
  }

  #read(name: string): InstalledUnit | undefined {
    const path = this.pathOf(name);
    const text = existsSync(path) ? readFileSync(path, "utf8") : "";
    if (!text.startsWith(MARK)) return undefined;
    const instance = /^DefaultInstance=(\d+)/m.exec(text)?.[1];
    const port = instance === undefined ? undefined : Number(instance);
    return { name, path, text, port, unit: unitName(name, port) };
  }
}
