import type { Service } from "@mnemo/ops";
import { type Command, Option } from "commander";
import { parsePort } from "../../flags/values.js";
import type { GatewayFlags } from "../../gateway/flags.js";
import { checkDashes } from "../tools/gateway.js";

const work = () => import("../../service/manage.js");

/** `gateway` is the command whose options a gateway's service takes. */
export function addService(program: Command, gateway: Command): void {
  const service = program
    .command("service")
    .description("keep the hearth and gateways running, with systemd or launchd");

  const install = service.command("install").description("write a user unit, then enable and start it");
  takeService(install, gateway, async (chosen) => (await work()).install(chosen));

  const print = service
    .command("print")
    .description("show the unit that install would write")
    .option("--launchd", "show the agent for macOS, on any system");
  takeService(print, gateway, async (chosen) => (await work()).show(chosen, print.opts()));

  service
    .command("uninstall")
    .description("stop a service and remove its unit")
    .argument("[name]", "hearth, a gateway's label, or a unit's name", "hearth")
    .action(async (name: string) => (await work()).uninstall(name));

  service
    .command("list")
    .description("show the installed services and their states")
    .option("--json", "print one line: an array of {name, unit, path, state}")
    .action(async (options: { json?: boolean }) => (await work()).list(options));
}

function takeService(command: Command, gateway: Command, act: (service: Service) => Promise<void>): void {
  command
    .usage("[hearth] | LABEL --port N [options] (--upstream URL | -- COMMAND [ARG...])")
    .argument("[name]", "hearth, or a gateway's label", "hearth")
    .argument("[command...]", "the gateway's MCP server");

  // The gateway's own parsers check each option, and the unit gets it as it was typed.
  const flags: string[] = [];
  for (const option of gateway.options) {
    const shown =
      option.name() === "port"
        ? new Option(option.flags, "the loopback port, which a gateway needs").argParser(parsePort)
        : option;
    command.addOption(shown).on(`option:${option.name()}`, (value?: string | null) => {
      if (option.name() !== "port")
        flags.push(typeof value === "string" ? `${option.long}=${value}` : `${option.long}`);
    });
  }

  command.action(async (name: string, server: string[], options: GatewayFlags) => {
    checkDashes(command, server);
    const { describeService } = await import("../../service/describe.js");
    await act(describeService({ name, server, options, flags }));
  });
}
