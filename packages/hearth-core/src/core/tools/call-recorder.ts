import { randomUUID } from "node:crypto";
import type { AgentEvent } from "@mnemo/agent";
import type { Tool } from "@mnemo/tools";
import { UNKNOWN_END } from "./call-history.js";
import type { CallRecord, CallScope, ReplyRecords } from "./records.js";

const CONFIDENTIAL = "[A credential file is not kept. Read it again if you need it.]";
const NOT_RUN = "The reply ended before this call began, so it was not run.";

/**
 * Records the calls of one model, which makes them one at a time. Each gets a line when it ends. One that can have an
 * effect also gets a line just before it runs, so that a crash cannot hide it.
 */
export class CallRecorder {
  readonly #records: ReplyRecords;
  readonly #scope: CallScope;
  readonly #id = randomUUID();
  #round = 0;
  readonly #parentId: string | undefined;
  /** The calls that have not ended, by the id of their events. */
  readonly #open = new Map<string, { call: CallRecord; ran: boolean }>();

  /** For a sub-agent, `parentId` names the call that started it. */
  constructor(records: ReplyRecords, scope: CallScope, parentId?: string) {
    this.#records = records;
    this.#scope = scope;
    this.#parentId = parentId;
  }

  get runningId(): string | undefined {
    return this.#latest?.call.callId;
  }

  note(event: Extract<AgentEvent, { type: "tool-start" | "tool-end" }>, responseId?: string): void {
    const { name, server, hosted } = event;
    this.#round = event.round ?? 0;
    const begun = this.#open.get(event.id);
    const ids = { callId: begun?.call.callId ?? randomUUID(), parentId: this.#parentId, responseId };
    const call = { ...ids, name, server, hosted, arguments: event.arguments, result: "" };
    if (event.type === "tool-start") {
      // The provider's own call is under way when it tells of it. Only one to a gateway can have an effect.
      this.#open.set(event.id, { call, ran: hosted });
      if (server) this.#records.toolCall(this.#scope, { ...call, started: true });
      return;
    }
    this.#open.delete(event.id);
    const unfinished = (event.unfinished && begun?.ran) || undefined;
    const kept = event.confidential ? CONFIDENTIAL : event.result;
    const result = unfinished ? UNKNOWN_END : event.unfinished ? NOT_RUN : kept;
    this.#records.toolCall(this.#scope, { ...call, ok: event.ok, result, unfinished });
  }

  /** The same tool, which tells this recorder when the policy has let the latest call run. */
  watch(tool: Tool): Tool {
    let onlyReads = false;
    return {
      ...tool,
      async inspect(args, forbids) {
        const action = await tool.inspect(args, forbids);
        onlyReads = action.effect === "read";
        return action;
      },
      run: (args, signal, context) => {
        const latest = this.#latest;
        if (latest) latest.ran = true;
        if (latest && !onlyReads) this.#records.toolCall(this.#scope, { ...latest.call, started: true });
        return tool.run(args, signal, { ...context, batch: `${this.#id}/${this.#round}` });
      },
    };
  }

  get #latest(): { call: CallRecord; ran: boolean } | undefined {
    return [...this.#open.values()].at(-1);
  }
}
