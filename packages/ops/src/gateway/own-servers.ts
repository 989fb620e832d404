import { basename } from "node:path";
import type { Home, Redactor } from "@mnemo/home";
import type { GatewayOptions } from "@mnemo/mcp-gateway";
import type { Program } from "../hearth/launch.js";
import { isSetting } from "../variables.js";

type GatewayBackend = GatewayOptions["backend"];

const isMnemo = (word: string): boolean => /^mnemo(@|$)|^main\.js$/.test(basename(word));

/** Whether a gateway serves this command in its own process. With variables of its own it needs one apart. */
export function isHub(backend: GatewayBackend): boolean {
  if (!("command" in backend) || Object.keys(backend.env ?? {}).length > 0) return false;
  const words = [backend.command, ...backend.args];
  return words.slice(-2).join(" ") === "mcp serve" && isMnemo(words.at(-3) ?? "");
}

/**
 * A gateway's server inherits next to nothing. `mnemo presence` needs the gateway's home and settings, or it would
 * serve another memory, or embed this one with another model. It reads its keys from `secrets.env`.
 */
export function sharingHome(
  backend: GatewayBackend,
  home: Home,
  redactor: Redactor,
  program: Program,
): GatewayBackend {
  if (!("command" in backend) || backend.args.at(-1) !== "presence") return backend;
  const { command, args } = backend;
  if (!isMnemo(args.at(-2) ?? command)) return backend;

  const settings = Object.entries(home.env).flatMap(([name, value = ""]) =>
    isSetting(name) && redactor.redact(value) === value ? [[name, value]] : [],
  );
  const env = { ...Object.fromEntries(settings), MNEMO_HOME: home.dir, ...backend.env };
  // This very program, which a service's PATH may not hold.
  const [self, ...before] = program;
  return command === "mnemo" ? { command: self, args: [...before, ...args], env } : { ...backend, env };
}
