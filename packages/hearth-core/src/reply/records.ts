import type { AgentEvent, ModelTarget } from "@mnemo/agent";
import { appendJsonLine, type Home, type LiveSettings, toMnemoError } from "@mnemo/home";
import { isMemoryTool } from "@mnemo/memory";
import type { Scope } from "../registry/scope.js";

/** The files that note what happened around a turn. They are not synced, as they sit in the path of the reply. */
export class Records {
  readonly #home: Home;
  readonly #settings: LiveSettings;
  readonly #now: () => Date;

  constructor(home: Home, settings: LiveSettings, now: () => Date) {
    this.#home = home;
    this.#settings = settings;
    this.#now = now;
  }

  /** Notes a finished call in `tool_turns.jsonl`. A failure to do so is shown, and costs nothing else. */
  toolCall(
    { save, turnId, reporter, origin }: Pick<Scope, "save" | "turnId" | "reporter" | "origin">,
    call: {
      name: string;
      server?: string;
      arguments: string;
      result: string;
      ok?: boolean;
      responseId?: string;
    },
  ): void {
    if (!save) return;
    const { name: tool, server } = call;
    const { redactor } = this.#settings;
    try {
      this.#append(this.#home.toolTurns, {
        tool: redactor.redact(tool),
        server,
        arguments: redactor.redact(call.arguments),
        result: isMemoryTool({ tool, server }) ? "" : redactor.redact(call.result),
        ok: call.ok,
        response_id: call.responseId ?? null,
        turn_id: turnId,
        mode: origin === "voice" ? origin : undefined,
      });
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
      response_id: responseId,
      provider: provider ?? target.provider,
      account,
      turn_id: turnId,
    };
    this.#append(this.#home.path("stored_responses.jsonl"), record);
  }

  #append(path: string, record: object): void {
    appendJsonLine(path, { ts: this.#now().toISOString(), ...record }, { sync: false });
  }
}
