import type { CommandResults } from "@mnemo/ipc-protocol";
import { auditStore, readAudit } from "@mnemo/tools/internal";
import type { Uses } from "../../core/feature/core.js";
import { defineFeature } from "../../core/feature/feature.js";
import { type CommandNamed, withoutSecrets } from "../../core/shared/wire.js";

const ARGUMENT_CHARACTERS = 2000;

/** Shows the audit log to frontends. */
export const audit = defineFeature({
  stores: [auditStore],
  uses: ["home", "settings"],
  start: (core) => ({ commands: { audit: (command) => listCalls(core, command) } }),
});

function listCalls(
  { home, settings: { redactor } }: Uses<"home" | "settings">,
  { limit, outcome }: CommandNamed<"audit">,
): CommandResults["audit"] {
  // The log may be older than a secret in it. The cut comes second, or it could leave half of one.
  const entries = withoutSecrets(
    readAudit(home, { limit: limit ?? 50, outcome: outcome ?? undefined }),
    redactor,
  );
  return {
    calls: entries.reverse().map(({ ts, server, tool, outcome, duration_ms, origin, decision, ...rest }) => ({
      ts,
      server,
      tool,
      arguments: JSON.stringify(rest.arguments ?? {}).slice(0, ARGUMENT_CHARACTERS),
      outcome,
      duration_ms,
      origin,
      decision,
    })),
  };
}
