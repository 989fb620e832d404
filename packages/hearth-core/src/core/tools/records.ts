import { type AgentEvent, type ModelTarget, storedResponses } from "@mnemo/agent/internal";
import { appendJsonLine, type Home, type LiveSettings, toMnemoError } from "@mnemo/home";
import { isMemoryTool } from "@mnemo/memory/internal";
import { type Origin, recordedArguments } from "@mnemo/tools/internal";
import type { Reporter } from "../conversation/reporter.js";

/** The exchange that a call belongs to. */
export interface CallScope {
  origin: Origin;
  /** Where calls, progress and notices are shown. */
  reporter?: Reporter;
  /** The user's turn that is being answered, if one is. */
  turnId?: string;
  /** Without it, nothing of the exchange goes into memory. */
  save: boolean;
}

export interface CallRecord {
  name: string;
  server?: string;
  arguments: string;
  result: string;
  ok?: boolean;
  responseId?: string;
  /** Pairs the line of a call's start with that of its end. */
  callId?: string;
  /** For a sub-agent's call, the call that started the sub-agent. */
  parentId?: string;
  /** The call is about to run. */
  started?: boolean;
  /** The call ran, and was given up before it ended. */
  unfinished?: boolean;
  hosted?: boolean;
}

/** The files that note what happened around a turn. They sit in the path of the reply, so only a call's start is synced. */
export class ReplyRecords {
  readonly #home: Home;
  readonly #settings: LiveSettings;
  readonly #now: () => Date;

  constructor(home: Home, settings: LiveSettings, now: () => Date) {
    this.#home = home;
    this.#settings = settings;
    this.#now = now;
  }

  /** Notes a call in `tool_turns.jsonl`. A failure to do so is shown, and costs nothing else. */
  toolCall({ save, turnId, reporter, origin }: CallScope, call: CallRecord): void {
    if (!save) return;
    const { name: tool, server } = call;
    const { redactor } = this.#settings;
    try {
      const record = {
        ts: this.#now().toISOString(),
        tool: redactor.redact(tool),
        server,
        arguments: redactor.redact(argumentsToKeep(call)),
        result: isMemoryTool({ tool, server }) && call.ok !== false ? "" : redactor.redact(call.result),
        ok: call.ok,
        response_id: call.responseId ?? null,
        turn_id: turnId,
        mode: origin === "voice" ? origin : undefined,
        call_id: call.callId,
        parent_id: call.parentId,
        started: call.started,
        unfinished: call.unfinished,
        hosted: call.hosted,
      };
      appendJsonLine(this.#home.toolTurns, record, { sync: call.started === true });
    } catch (error) {
      const { code, message } = toMnemoError(error);
      reporter?.notice(code, message);
    }
  }

  /** Lists every response that a provider keeps, so that each can be deleted there. */
  storedResponse(
    { responseId, provider, account }: Extract<AgentEvent, { type: "stored" }>,
    target: ModelTarget,
    turnId: string,
  ): void {
    const record = {
      ts: this.#now().toISOString(),
      response_id: responseId,
      provider: provider ?? target.provider,
      account,
      turn_id: turnId,
    };
    storedResponses.append(this.#home, record, { sync: false });
  }
}

/** The arguments as the model wrote them, unless they hold the content of a credential file. */
export function argumentsToKeep({ name, arguments: json }: CallRecord): string {
  try {
    const given: unknown = JSON.parse(json);
    const kept = recordedArguments(name, given);
    return kept === given ? json : JSON.stringify(kept);
  } catch {
    return json;
  }
}
