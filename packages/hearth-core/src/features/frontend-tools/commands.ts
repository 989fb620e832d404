import { MnemoError } from "@mnemo/home";
import type { CommandResults } from "@mnemo/ipc-protocol";
import type { Uses } from "../../core/feature/core.js";
import type { Frontend } from "../../core/frontends/frontends.js";
import type { CommandNamed } from "../../core/shared/wire.js";
import type { FrontendTools } from "./tools.js";

type CallParts = Uses<"approvals" | "permissions" | "settings"> & { frontendTools: FrontendTools };

/** By the frontend that asked, its calls in flight, each with the id that would cancel it. */
const asked = new WeakMap<Frontend, Map<AbortController, string | undefined>>();

export function listFrontendTools(frontendTools: FrontendTools): CommandResults["frontend_tools"] {
  return {
    tools: frontendTools.tools().map(({ name, server, own, description, parameters }) => ({
      name,
      server,
      tool: own,
      description,
      parameters,
    })),
  };
}

/** One frontend calls another's tool. The policy, the hooks and the audit log are the hearth's. */
export async function callFrontendTool(
  hearth: CallParts,
  caller: Frontend,
  command: CommandNamed<"frontend_call">,
): Promise<CommandResults["frontend_call"]> {
  const tool = hearth.frontendTools.find(command.tool);
  if (!tool) {
    throw new MnemoError(`No frontend offers ${command.tool}.`, {
      code: "no_such_tool",
      hint: "Its frontend may have left. List the tools again.",
    });
  }
  const own = caller.permissions ?? hearth.permissions;
  const permissions = command.wary && own.mode === "auto" ? own.within({ mode: "ask" }) : own;
  const call = new AbortController();
  const calls = callsOf(caller).set(call, command.call_id);
  const context = { origin: "gateway", user: hearth.approvals, signal: call.signal } as const;
  const { text, isError, images } = await permissions.guard(tool, command.arguments ?? {}, context);
  calls.delete(call);
  return { text: hearth.settings.redactor.redact(text), ok: !isError, images: images && [...images] };
}

export function cancelFrontendCall(caller: Frontend, { call_id }: CommandNamed<"frontend_cancel">): void {
  for (const [call, id] of asked.get(caller) ?? []) if (id === call_id) call.abort();
}

function callsOf(caller: Frontend): Map<AbortController, string | undefined> {
  const known = asked.get(caller);
  if (known) return known;
  const calls = new Map<AbortController, string | undefined>();
  asked.set(caller, calls);
  caller.gone.addEventListener("abort", () => {
    for (const call of calls.keys()) call.abort();
  });
  return calls;
}
