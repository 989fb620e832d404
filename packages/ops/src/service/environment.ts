import { accessSync, constants, existsSync, readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import {
  ensureToken,
  type Home,
  knownSecrets,
  locateHome,
  MnemoError,
  Redactor,
  readSecrets,
  type Settings,
  saveSecret,
} from "@mnemo/home/internal";
import { isHub, sharingHome } from "../gateway/own-servers.js";
import { filePaths, READ_BY_GATEWAY, READ_BY_HEARTH } from "../variables.js";
import type { Launcher, Service } from "./service.js";

/** What a unit sets itself, or systemd does. */
const OWN = /^(PATH|HOME|XDG_CACHE_HOME|MNEMO_(HOME|SERVICE|HEARTH_LOG_PATH|\w+_JSONL?))$/;
const SECRET_ASSIGNMENT = /^(?:--env=)?((?:\w+_)?(?:KEY|TOKEN|SECRET|PASSWORD))=./;
const PLAIN_LINE = /^(\s*([#;].*)?|[A-Za-z_]\w*=.*)$/;

/** The variables that a unit sets: where things are, and nothing secret. */
export function unitEnvironment(home: Home, service: Service, launcher: Launcher): Record<string, string> {
  const folders = [...(home.env.PATH ?? "/usr/bin:/bin").split(":"), dirname(launcher.node)];
  const moved = Object.entries({
    ...filePaths(home),
    MNEMO_HEARTH_LOG_PATH: resolve(launcher.folder, home.env.MNEMO_HEARTH_LOG_PATH ?? ""),
    XDG_CACHE_HOME: resolve(launcher.folder, home.env.XDG_CACHE_HOME ?? ""),
  }).filter(([variable]) => home.env[variable]);
  return {
    MNEMO_SERVICE: service.name,
    MNEMO_HOME: home.dir,
    PATH: [...new Set(folders.filter(isAbsolute))].join(":"),
    ...Object.fromEntries(moved),
  };
}

/**
 * Whether `secrets.env` is safe to name in `EnvironmentFile=`. systemd reads only plain UTF-8 assignments, copies
 * any other (`export KEY=…`) to the journal, value and all, and lets the file override the unit.
 */
export function systemdCanReadSecrets(home: Home): boolean {
  if (Object.keys(readSecrets(home)).some((name) => OWN.test(name))) return false;
  const text = existsSync(home.secrets) ? readFileSync(home.secrets, "utf8") : "";
  return (
    !/[\0\ufeff\ufffd\p{Noncharacter_Code_Point}]/u.test(text) &&
    text.split(/\r\n?|\n/).every((line) => PLAIN_LINE.test(line))
  );
}

/**
 * For a process that a unit started. Removes the copies that systemd made of the variables in `secrets.env`.
 * The environment beats that file, so they would hide later edits, and mnemo's reading of an unusual line.
 */
export function leaveSecretsToFile(env: Record<string, string | undefined>): void {
  const inFile = readSecrets(locateHome(env));
  for (const name of Object.keys(env)) {
    if (name.toUpperCase() in inFile && !OWN.test(name)) delete env[name];
  }
}

/** Sees that the service's token is in `secrets.env`. One that this shell uses is kept, so that it still works. */
export async function saveToken(home: Home, { gateway }: Service): Promise<void> {
  const variable = gateway ? "MCP_AUTH_TOKEN" : "APP_AUTH_TOKEN";
  const token = await ensureToken(home, variable);
  if (!readSecrets(home)[variable]?.trim()) await saveSecret(home, variable, token);
}

/** The variables that matter to the service and that it will not have as they are here. */
export function variablesNotPassed(home: Home, settings: Settings, { gateway }: Service): string[] {
  const inFile = readSecrets(home);
  const named =
    gateway?.variables ?? Object.values(settings.providers).map((provider) => provider.api_key_env);
  const matters = (name: string): boolean =>
    !OWN.test(name) && (named.includes(name) || (gateway ? READ_BY_GATEWAY : READ_BY_HEARTH).test(name));
  return Object.entries(home.env)
    .filter(([name, value]) => matters(name) && value?.trim() && value.trim() !== inFile[name]?.trim())
    .map(([name]) => name);
}

/** A command line is shown by `systemctl status` and `ps`, and unit files get copied into dotfiles. */
export function refuseSecrets(home: Home, settings: Settings, words: string[]): void {
  // Gateways' addresses count as secrets in replies, but one may well be this gateway's own `--public-url`.
  const redactor = new Redactor(knownSecrets(home, settings).filter((secret) => !/^https?:/.test(secret)));
  for (const word of words) {
    const variable = SECRET_ASSIGNMENT.exec(word)?.[1];
    if (!variable && !/:\/\/[^\s/@:]*:[^\s/@]+@/.test(word) && redactor.redact(word) === word) continue;
    throw new MnemoError(
      `${variable ?? "An argument"} holds a secret, which does not belong in a unit file.`,
      {
        code: "secret_in_unit",
        hint: `Put it in ${home.secrets}, and pass it on with \`--env ${variable ?? "NAME"}\`.`,
      },
    );
  }
}

/** A unit whose command is missing would fail at every restart, out of sight. */
export function refuseMissingProgram(home: Home, service: Service, launcher: Launcher): void {
  const given = service.gateway?.backend;
  if (!given || isHub(given)) return;
  const backend = sharingHome(given, home, new Redactor([]), [launcher.node, launcher.script]);
  if (!("command" in backend)) return;
  const { command, env } = backend;
  const path = env?.PATH ?? unitEnvironment(home, service, launcher).PATH ?? "";
  const folders = command.includes("/") ? [""] : path.split(":");
  if (folders.some((folder) => isProgram(resolve(launcher.folder, folder, command)))) return;
  throw new MnemoError(`${command} was not found, or cannot be run.`, {
    code: "not_found",
    hint: "Install it, or give its full path. Its arguments go in separate words, as no shell is involved.",
  });
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Refuses to replace a service of another home, or to take another gateway's port. */
export function refuseClash(
  home: Home,
  { name, gateway }: Service,
  installed: { name: string; unit: string; port?: number; sameHome: boolean }[],
): void {
  for (const other of installed) {
    if (other.name === name && !other.sameHome) {
      throw new MnemoError(`${other.unit} serves another home folder than ${home.dir}.`, {
        code: "service_exists",
        hint: `To replace it, run \`mnemo service uninstall ${name}\` first.`,
      });
    }
    if (other.name !== name && gateway && other.port === gateway.port) {
      throw new MnemoError(`Port ${gateway.port} belongs to ${other.unit}.`, {
        code: "port_in_use",
        hint: "Choose another with --port.",
      });
    }
  }
}
