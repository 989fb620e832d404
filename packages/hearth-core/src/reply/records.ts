import type { AgentEvent, ModelTarget } from "@mnemo/agent";
import { appendJsonLine, type Home, type Redactor } from "@mnemo/home";
import { isMemoryTool } from "@mnemo/memory";

/** The files that note what happened around a turn. They are not synced, as they sit in the path of the reply. */
export class Records {
  readonly #home: Home;
  readonly #now: () => Date;

  constructor(home: Home, now: () => Date) {
    this.#home = home;
    this.#now = now;
  }

  toolCall(
    call: {
      tool: string;
      server?: string;
      arguments: string;
      result: string;
      ok?: boolean;
      turnId?: string;
      responseId?: string;
      mode?: "voice";
    },
    redactor: Redactor,
  ): void {
    this.#append(this.#home.toolTurns, {
      tool: redactor.redact(call.tool),
      server: call.server,
      arguments: redactor.redact(call.arguments),
      result: isMemoryTool(call) ? "" : redactor.redact(call.result),
      ok: call.ok,
      response_id: call.responseId ?? null,
      turn_id: call.turnId,
      mode: call.mode,
    });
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
