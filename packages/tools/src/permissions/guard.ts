import { MnemoError, REDACTED, toMnemoError } from "@mnemo/home/internal";
import { CallTimer } from "../audit/call-timer.js";
import type { AuditedCall, AuditLog } from "../audit/log.js";
import { recordedArguments } from "../builtin/files/secrets.js";
import type { Action, CallContext, Forbids, Tool, ToolResult } from "../tool.js";
import type { SuppliedUrls } from "./supplied-urls.js";
import type { CallSource, JudgedCall, JudgeOptions, Verdict } from "./verdict.js";

export interface GuardContext extends CallSource, Pick<JudgeOptions, "wary"> {
  progress?: CallContext["progress"] | undefined;
  /** The turn is not to be saved, so a call that only reads is audited without its arguments. */
  unsaved?: boolean | undefined;
  /** Stands in for `Permissions.judge`, where another process asks the user. */
  judge?: ((call: JudgedCall, context: GuardContext) => Promise<Verdict>) | undefined;
}

/** What `Permissions` gives `guardCall` to work with. */
interface GuardState {
  permissions: {
    forbidding(): Forbids;
    judge(call: JudgedCall, source: CallSource, options: JudgeOptions): Promise<Verdict>;
    authorize(
      call: JudgedCall,
      source: CallSource,
      judge?: (call: JudgedCall) => Promise<Verdict>,
    ): Promise<Verdict>;
    review(call: JudgedCall, result: ToolResult, source: CallSource): Promise<string | undefined>;
  };
  audit: AuditLog;
  running: Set<JudgedCall>;
  urls: SuppliedUrls;
}

/** An error as a tool's result. It includes the hint, if the user can act on one, for the model to pass on. */
export function failureOf(error: unknown): ToolResult {
  const { message, hint, code } = toMnemoError(error);
  return { text: code === "internal" ? message : `${message} ${hint}`, isError: true };
}

/** Memory, a sub-agent and the shell can give back any words of the model's, so the URLs in their results do not count. */
const suppliesUrls = (tool: Tool, { effect, subject }: Action): boolean =>
  effect !== "shell" &&
  (effect !== "read" || subject !== undefined || tool.server !== undefined || tool.name === "ask_user");

/** The life of one call: inspect, authorize, run, review. Whichever way it ends, the audit log is told. */
export async function guardCall(
  { permissions, audit, running, urls }: GuardState,
  tool: Tool,
  args: unknown,
  context: GuardContext,
): Promise<ToolResult> {
  const { origin, user, signal, progress = () => {} } = context;
  const server = tool.server ?? "mnemo";
  const name = tool.name.startsWith(`${server}__`) ? tool.name.slice(server.length + 2) : tool.name;
  let audited = context.unsaved ? null : args;
  const record = (outcome: AuditedCall["outcome"], by?: Verdict, more?: Partial<AuditedCall>): void => {
    const { decision, rule } = by ?? {};
    audit.record({
      ...timer.read(),
      server,
      tool: name,
      arguments: recordedArguments(tool.name, audited),
      outcome,
      origin,
      decision,
      rule,
      ...more,
    });
  };

  let verdict: Verdict | undefined;
  const timer = new CallTimer(() => record("started", verdict));
  const end = (outcome: AuditedCall["outcome"], result: ToolResult): ToolResult => {
    timer.stop();
    record(signal.aborted && outcome !== "ok" ? "cancelled" : outcome, verdict);
    return result;
  };

  try {
    const inspected = await tool.inspect(args, permissions.forbidding());
    const isModels = origin === "text" || origin === "voice";
    const written = isModels ? (JSON.stringify(args) ?? "") : "";
    urls.fromModel(`${written}\n${inspected.diff?.match(/^\+.*/gm)?.join("\n") ?? ""}`);
    const changes = inspected.effect === "change" || inspected.effect === "shell";
    const action = changes && written.includes(REDACTED) ? { ...inspected, placeholder: true } : inspected;
    const call = { tool: tool.name, server: tool.server, arguments: args, action };
    if (call.action.effect !== "read") audited = args;
    const { withdrawn } = tool;
    withdrawn?.throwIfAborted();
    const source = withdrawn ? { ...context, signal: AbortSignal.any([signal, withdrawn]) } : context;
    const { wary, judge = wary ? () => permissions.judge(call, source, { wary }) : undefined } = context;
    const reached = await permissions.authorize(call, source, judge && (() => judge(call, source)));
    withdrawn?.throwIfAborted();
    verdict = reached;
    if (!verdict.allowed) return end("denied", { text: verdict.reason, isError: true });
    signal.throwIfAborted();

    const permit: CallContext["permit"] = async (action) => {
      const step = await permissions.authorize({ ...call, action }, context, (next) =>
        permissions.judge(next, context, { step: true }),
      );
      record(step.allowed ? "ok" : "denied", step, {
        id: undefined,
        arguments: { [action.effect]: action.subject },
      });
      if (!step.allowed)
        throw new MnemoError(step.reason, { code: "denied", hint: "The call stopped there." });
    };
    let result: ToolResult;
    let outcome: AuditedCall["outcome"] = "failed";
    running.add(call);
    try {
      result = await tool.run(args, signal, {
        origin,
        user,
        progress,
        permit,
        forbids: permissions.forbidding(),
      });
      outcome = result.isError ? "error" : "ok";
    } catch (error) {
      result = failureOf(error);
    }
    running.delete(call);

    const withheld = await permissions.review(call, result, context);
    if (withheld === undefined) {
      if (isModels && outcome !== "failed" && suppliesUrls(tool, action)) urls.fromResult(result.text);
      return end(outcome, action.credential && !changes ? { ...result, confidential: true } : result);
    }
    verdict = { ...verdict, decision: "withheld" };
    return end(outcome, { text: withheld, isError: true });
  } catch (error) {
    return end("failed", failureOf(error));
  }
}
