import { loadSettings, locateHome } from "@mnemo/home";
import { HEARTH, type Service } from "@mnemo/ops";
import { misuse } from "../flags/misuse.js";
import { chooseBackend } from "../gateway/backend.js";
import type { GatewayFlags } from "../gateway/flags.js";
import { chooseRoute } from "../gateway/route.js";

interface CommandLine {
  name: string;
  server: string[];
  options: GatewayFlags;
  /** The options but `--port`, each as one word. */
  flags: string[];
}

export function describeService({ name, server, options, flags }: CommandLine): Service {
  const { port } = options;
  if (name === HEARTH) {
    if (port === undefined && flags.length + server.length === 0) return { name };
    misuse(
      "the hearth's service takes no options: set its address in config.toml, or give a gateway's label",
    );
  }
  if (!port) misuse("a gateway's service needs --port, from 1 to 65535");

  // What the gateway would refuse is refused now, and not at every restart.
  const settings = loadSettings(locateHome());
  const backend = chooseBackend(server, options, settings);
  chooseRoute(options, settings);

  const words = server.length > 0 ? [...flags, "--", ...server] : flags;
  const variables = flags.flatMap((flag) => /^--(?:env|header=[^=]+)=(\w+)$/.exec(flag)?.[1] ?? []);
  return { name, gateway: { port, words, variables, backend } };
}
