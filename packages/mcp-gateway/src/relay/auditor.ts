import { randomUUID } from "node:crypto";
import type { AuditRecord } from "../options.js";
import { reasonOf } from "../protocol/messages.js";
import type { Secrets } from "../protocol/secrets.js";

/** A call that runs this long may never end, so its start is recorded too. */
const SLOW_MS = 1000;

export interface Audited {
  ts: Date;
  began: number;
  tool: string;
  values: unknown;
  /** Given once it has been recorded as started. */
  id: string | undefined;
  /** How it ended, if the caller was told otherwise. */
  outcome?: AuditRecord["outcome"];
  decision?: string | undefined;
  rule?: string | undefined;
}

/** Records tool calls. One timer serves them all, so a quick call pays for none. */
export class Auditor {
  /** Oldest first. Not a Set, for the reason given at `InFlight`. */
  readonly #unrecorded: Audited[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly audit: (record: AuditRecord) => void,
    private readonly secrets: Secrets,
    private readonly log: (line: string) => void,
  ) {}

  begin(tool: string, values: unknown): Audited {
    const call: Audited = { ts: new Date(), began: performance.now(), tool, values, id: undefined };
    this.#unrecorded.push(call);
    this.#timer ??= setTimeout(() => this.#recordSlow(), SLOW_MS).unref();
    return call;
  }

  end(call: Audited, outcome: AuditRecord["outcome"]): void {
    if (!call.id) this.#unrecorded.splice(this.#unrecorded.indexOf(call), 1);
    this.#record(call, call.outcome ?? outcome);
  }

  #recordSlow(): void {
    this.#timer = undefined;
    for (let call = this.#unrecorded[0]; call; call = this.#unrecorded[0]) {
      const leftMs = call.began + SLOW_MS - performance.now();
      if (leftMs > 0) {
        this.#timer = setTimeout(() => this.#recordSlow(), leftMs).unref();
        return;
      }
      this.#unrecorded.shift();
      call.id = randomUUID();
      this.#record(call, "started");
    }
  }

  #record({ ts, began, tool, values, id, decision, rule }: Audited, outcome: AuditRecord["outcome"]): void {
    try {
      const suspect = this.secrets.mayBeIn(JSON.stringify([tool, values]));
      this.audit({
        ts,
        tool: suspect ? this.secrets.fromText(tool) : tool,
        arguments: suspect ? this.secrets.fromValue(values) : values,
        outcome,
        durationMs: Math.round(performance.now() - began),
        id,
        decision,
        rule,
      });
    } catch (error) {
      this.log(`A call is missing from the audit log: ${reasonOf(error)}`);
    }
  }
}
