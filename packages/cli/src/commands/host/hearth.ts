import { type Command, InvalidArgumentError } from "commander";
import { addPermissionFlags, type PermissionFlags, readPermissionFlags } from "../../flags/permissions.js";
import { parsePort } from "../../flags/values.js";

const manage = () => import("../../hearth/manage.js");

export function addHearth(program: Command): void {
  const hearth = addPermissionFlags(program.command("hearth"))
    .description("run the daemon that holds the conversation, in the foreground")
    .option("--host <host>", "the address to listen on (default: 127.0.0.1)", parseHost)
    .option("--port <port>", "the port to listen on, or 0 for any free one (default: 7744)", parsePort);

  hearth
    .command("status")
    .description("report on the running hearth; exits with 1 if there is none")
    .option("--json", "print one line of JSON")
    .action(async (options: { json?: boolean }) => (await manage()).showStatus(options));

  hearth
    .command("stop")
    .description("stop the running hearth, and wait until it has gone")
    .action(async () => (await manage()).stop());

  // Set last, since a subcommand copies its parent's settings.
  hearth
    .allowExcessArguments()
    .action(async (options: PermissionFlags & { host?: string; port?: number }) => {
      const [word] = hearth.args;
      if (word !== undefined)
        hearth.error(`error: unknown command '${word}'\n(Did you mean status or stop?)`);
      const { host, port } = options;
      const permissions = await readPermissionFlags(options);
      await (await import("../../hearth/serve.js")).serve({ host, port, permissions });
    });
}

function parseHost(value: string): string {
  // To the system, an empty host means every address.
  if (value.trim() === "") throw new InvalidArgumentError("Expected a host name or an address.");
  return value.trim();
}
