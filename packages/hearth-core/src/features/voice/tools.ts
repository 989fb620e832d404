import { randomUUID } from "node:crypto";
import { offeredName, toolName } from "@mnemo/agent/internal";
import { parseOrUndefined } from "@mnemo/home/internal";
import type { CommandResults, VoiceCredential } from "@mnemo/ipc-protocol";
import type { ToolSpec } from "@mnemo/tools";
import * as z from "zod";
import { Reporter } from "../../core/conversation/reporter.js";
import type { Uses } from "../../core/feature/core.js";
import type { Frontend } from "../../core/frontends/frontends.js";
import type { CommandNamed } from "../../core/shared/wire.js";
import { CallRecorder } from "../../core/tools/call-recorder.js";
import type { ToolScope } from "../../core/tools/scope.js";

/** A voice session's tools are fixed when it begins, so those that it finds later are called through this one. */
const CALL_TOOL: ToolSpec = {
  name: "call_tool",
  description: "Calls a tool that find_tools has found.",
  parameters: {
    type: "object",
    properties: { name: { type: "string" }, arguments: { type: "string", description: "A JSON object." } },
    required: ["name", "arguments"],
  },
};
const relayed = z.object({ name: z.string(), arguments: z.unknown() });

/** Never an `mcp` tool, which would hand a gateway's address and token to the frontend. */
export function voiceToolSpecs({
  registry,
  approvals,
  settings,
}: Uses<"approvals" | "registry" | "settings">): VoiceCredential["tools"] {
  const { specs } = registry.toolbox({ origin: "voice", user: approvals, save: true }, { found: new Set() });
  const searches = specs.some(({ name }) => name === "find_tools");
  return [
    ...[...specs, ...(searches ? [CALL_TOOL] : [])].map((spec) => ({
      type: "function",
      ...spec,
      name: offeredName(spec.name),
    })),
    ...(settings.current.xai_tools ? [{ type: "web_search" }, { type: "x_search" }] : []),
  ];
}

/** Runs a function call of the voice model, and shows and records it as one of the text model's would be. */
export async function runVoiceTool(
  hearth: Uses<"approvals" | "frontends" | "log" | "records" | "registry" | "settings">,
  frontend: Frontend,
  command: CommandNamed<"tool">,
  signal: AbortSignal,
): Promise<CommandResults["tool"]> {
  const { approvals, log, records, registry } = hearth;
  const reporter = broadcaster(hearth);
  const last = log.tail({ turns: 1, bytes: 0 })[0]?.turn;
  const turnId = last?.role === "user" && last.mode === "voice" ? last.id : undefined;
  const scope: ToolScope = {
    origin: "voice",
    user: approvals,
    reporter,
    turnId,
    save: true,
    permissions: frontend.permissions,
  };
  const found = new Set<string>();
  const recorder = new CallRecorder(records, scope);
  const toolbox = registry.toolbox({ ...scope, recorder }, { found });
  const report: CallRecorder["note"] = (event) => {
    reporter.relay(event);
    recorder.note(event);
  };

  const call = { id: command.call_id, ...unwrap(command.tool, command.arguments), hosted: false };
  report({ type: "tool-start", ...call });
  const { text, isError, confidential } = await toolbox.call(call.name, call.arguments, signal);
  const ended = { ...call, ok: !isError, result: text, confidential };
  report({ type: "tool-end", ...ended });
  if (found.size === 0) return { text, ok: ended.ok };
  const specs = JSON.stringify(toolbox.specs.filter(({ name }) => found.has(name)));
  return { text: `${text}\nCall these through ${CALL_TOOL.name}:\n${specs}`, ok: ended.ok };
}

/** Shows every frontend a tool call that the voice's provider ran by itself, and whose result it keeps. */
export function showHostedCall(hearth: Uses<"frontends" | "settings">, name: string, input: string): void {
  const reporter = broadcaster(hearth);
  const call = { id: randomUUID(), name, arguments: input, hosted: true };
  reporter.relay({ type: "tool-start", ...call });
  reporter.relay({ type: "tool-end", ...call, ok: true, result: "" });
}

const broadcaster = ({ frontends, settings }: Uses<"frontends" | "settings">): Reporter =>
  new Reporter(
    (output) => output.type === "activity" && frontends.send(output.message),
    () => settings.redactor,
  );

/** The policy and the user see the tool that is really called. */
function unwrap(name: string, json: string): { name: string; arguments: string } {
  // A call that cannot be read is passed on as it is, and the toolbox tells the model what there is to call.
  const inner = name === CALL_TOOL.name ? relayed.safeParse(parseOrUndefined(json)).data : undefined;
  if (!inner) return { name: toolName(name), arguments: json };
  const { arguments: args = {} } = inner;
  return { name: inner.name, arguments: typeof args === "string" ? args : JSON.stringify(args) };
}
