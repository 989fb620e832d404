import type { Command } from "commander";
import type { PairFlags } from "../../devices/invite.js";
import { parseAddress, parseName } from "../../flags/values.js";

const EXAMPLE = `
Example:
  mnemo hearth --host 192.168.1.20    on the hearth's host
  mnemo pair --person Ana             there too: prints a code
  mnemo pair mnemo1-…                 on the other machine`;

export function addDevices(program: Command): void {
  program
    .command("pair")
    .description("print a code for another machine or, given one, join the hearth that made it")
    .argument("[code...]", "the code, or - to read it from standard input")
    .option("--person <name>", "who speaks from the device", parseName)
    .option("--name <name>", "what to call the device (default: its host name)", parseName)
    .option(
      "--address <host>",
      "the address to put in the code (default: where the hearth listens)",
      parseAddress,
    )
    .option("--json", "print the code and what it holds as JSON")
    .addHelpText("after", EXAMPLE)
    .action(async (words: string[], flags: PairFlags, command: Command) => {
      if (words.length === 0) return (await import("../../devices/invite.js")).invite(flags);
      if (flags.address || flags.json) command.error("error: --address and --json are for making a code");
      await (await import("../../devices/join.js")).join(words.join(""), flags);
    });

  program
    .command("unpair")
    .description("leave the hearth that this machine is paired with")
    .action(async () => (await import("../../devices/join.js")).leave());

  const devices = program.command("devices").description("list or revoke the paired devices");
  devices
    .command("list", { isDefault: true })
    .description("list them (the default)")
    .option("--json", "print one line of JSON")
    .action(async (flags: { json?: boolean }) => (await import("../../devices/manage.js")).list(flags));
  devices
    .command("revoke")
    .description("withdraw a device's token and end its connections")
    .argument("<name>", "the device, as listed")
    .action(async (name: string) => (await import("../../devices/manage.js")).revoke(name));
}
