import { basename } from "node:path";
import type { Home, Redactor } from "@mnemo/home";
import type { GatewayOptions } from "@mnemo/mcp-gateway";
import type { GatewayFlags } from "../commands/tools/gateway.js";

const SETTING = /^(MNEMO|QDRANT|TOOL_CACHE|PRESENCE)_/;
const SECRET = /_(KEY|TOKEN|SECRET|PASSWORD)$/;

const isMnemo = (word: string): boolean => /^mnemo(@|$)|^main\.js$/.test(basename(word));

/** Whether a gateway serves this command in its own process. With `--env` it needs one apart. */
export const isHub = (words: string[], { env }: Pick<GatewayFlags, "env">): boolean =>
  !env && words.slice(-2).join(" ") === "mcp serve" && isMnemo(words.at(-3) ?? "");

/**
 * A gateway's server inherits next to nothing. `mnemo presence` needs the gateway's home and settings, or it would
 * serve another memory, or embed this one with another model. It reads its keys from `secrets.env`.
 */
export function sharingHome(
  backend: GatewayOptions["backend"],
  home: Home,
  redactor: Redactor,
): GatewayOptions["backend"] {
  if (!("command" in backend) || backend.args.at(-1) !== "presence") return backend;
  const { command, args } = backend;
  const self = String(process.argv[1]);
  if (!isMnemo(args.at(-2) ?? command)) return backend;

  const settings = Object.entries(home.env).flatMap(([name, value = ""]) =>
    SETTING.test(name) && !SECRET.test(name) && redactor.redact(value) === value ? [[name, value]] : [],
  );
  const env = { ...Object.fromEntries(settings), MNEMO_HOME: home.dir, ...backend.env };
  // This very program, which a service's PATH may not hold.
  return command === "mnemo"
    ? { command: process.execPath, args: [self, ...args], env }
    : { ...backend, env };
}
