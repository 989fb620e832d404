import { MnemoError } from "@mnemo/home";
import type { JudgedCall } from "@mnemo/tools";
import { defineFeature } from "../../core/feature/feature.js";
import { type CommandNamed, withoutSecrets } from "../../core/shared/wire.js";

type GatewayCall = CommandNamed<"authorize" | "vouch"> & { action?: JudgedCall["action"] };

/** Reports and sets the policy, and applies it to the calls that reach a gateway. */
export const permissions = defineFeature({
  stores: [{ name: "permissions.json", forget: "report" }],
  uses: ["approvals", "permissions", "settings"],
  start: ({ approvals, permissions, settings }) => ({
    commands: {
      permissions({ mode }, from) {
        const own = from.permissions ?? permissions;
        if (mode) own.setMode(mode);
        return withoutSecrets(own.describe(), settings.redactor);
      },
      // The gateway runs the hooks and writes the audit log itself.
      async authorize(command, gateway) {
        const call = callOf(command);
        if (permissions.vouchesFor(call)) return { allowed: true, decision: "hearth" };
        const asker = { origin: "gateway", user: approvals, signal: gateway.gone } as const;
        return withoutSecrets(await permissions.judge(call, asker, { wary: true }), settings.redactor);
      },
      // The hearth runs the hooks for its own calls, so a gateway asks this before it runs any.
      vouch: (command) => ({ own: permissions.vouchesFor(callOf(command)) }),
    },
  }),
});

const callOf = ({ server, tool, arguments: json, action }: GatewayCall): JudgedCall => ({
  tool: action ? tool : `${server}__${tool}`,
  server,
  arguments: parseArguments(json),
  action: action ?? { effect: "change" },
});

/** Strictly, so that the user is shown just what the server will get. */
function parseArguments(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new MnemoError("The arguments are not valid JSON.", {
      code: "bad_message",
      hint: "Send them as JSON text.",
      cause,
    });
  }
}
