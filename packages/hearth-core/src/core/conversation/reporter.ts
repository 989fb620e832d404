import type { AgentEvent } from "@mnemo/agent";
import type { RedactingStream, Redactor } from "@mnemo/home";
import type { HearthMessage } from "@mnemo/ipc-protocol";
import type { Turn } from "@mnemo/memory";
import { excerpt } from "../shared/quotes.js";
import { toProblem } from "../shared/wire.js";
import type { Outcome, Output } from "./machine.js";

const PREVIEW_LENGTH = 2000;

/** The cut comes second, or it could leave half of a secret. */
export const preview = (text: string, redactor: Redactor): string =>
  excerpt(redactor.redact(text), PREVIEW_LENGTH);

/** A reply that is cut off may end in the start of a secret. This much of one gives nothing away. */
const HARMLESS_PREFIX = 4;

/** The one way out for a reply. Everything that passes has its secrets removed, and nothing passes after the end. */
export class Reporter {
  readonly #report: (output: Output) => void;
  readonly #latestRedactor: () => Redactor;
  #redactor: Redactor;
  #text: RedactingStream;
  readonly #citations: NonNullable<Turn["citations"]> = [];
  readonly #recalled = new Set<string>();
  #ended = false;

  constructor(report: (output: Output) => void, latestRedactor: () => Redactor) {
    this.#report = report;
    this.#latestRedactor = latestRedactor;
    this.#redactor = latestRedactor();
    this.#text = this.#redactor.stream();
  }

  author(provider: string, model?: string): void {
    this.#emit({ type: "details", details: { provider, model } });
  }

  text(text: string): void {
    this.#emit({ type: "text", text: this.#text.push(text) });
  }

  /** Notes on the reply which earlier turns it was given. */
  recalled(ids: readonly string[]): void {
    for (const id of ids) this.#recalled.add(id);
    if (ids.length > 0) this.#emit({ type: "details", details: { recalled: [...this.#recalled] } });
  }

  notice(code: string, message: string): void {
    this.#activity({ type: "notice", code, message: this.#preview(message) });
  }

  progress(
    tool: string,
    { progress, total, message }: { progress: number; total?: number; message?: string },
  ): void {
    this.#activity({
      type: "tool_progress",
      tool,
      progress,
      total,
      message: message && this.#preview(message),
    });
  }

  relay(event: Exclude<AgentEvent, { type: "stored" | "end" }>): void {
    if (event.type !== "text") this.#learnSecrets();
    switch (event.type) {
      case "text":
        this.text(event.text);
        break;
      case "notice":
        this.notice(event.code, event.message);
        break;
      case "citation":
        this.#citations.push({
          url: this.#redactor.redact(event.url),
          title: event.title && this.#preview(event.title),
        });
        this.#emit({ type: "details", details: { citations: [...this.#citations] } });
        break;
      case "tool-start":
      case "tool-end": {
        const call = {
          id: event.id,
          tool: this.#preview(event.server ? `${event.server}/${event.name}` : event.name),
          arguments: this.#preview(event.arguments),
        };
        if (event.type === "tool-start") this.#activity({ type: "tool_call", ...call });
        else
          this.#activity({ type: "tool_result", ...call, ok: event.ok, result: this.#preview(event.result) });
        break;
      }
      case "usage":
        this.#emit({ type: "details", details: { model: event.model } });
        this.#activity({
          type: "usage",
          model: event.model,
          input_tokens: event.usage.inputTokens,
          cached_tokens: event.usage.cachedTokens,
          output_tokens: event.usage.outputTokens,
          reasoning_tokens: event.usage.reasoningTokens,
          cost_usd: event.usage.costUsd,
        });
    }
  }

  end(outcome: Outcome, error?: unknown): void {
    if (outcome === "failed") this.#learnSecrets();
    const held = this.#text.end();
    this.#emit({ type: "text", text: outcome === "complete" || held.length <= HARMLESS_PREFIX ? held : "" });
    const problem = outcome === "failed" ? toProblem(error) : undefined;
    const shown = problem && {
      ...problem,
      message: this.#preview(problem.message),
      hint: this.#preview(problem.hint),
    };
    this.#emit({ type: "end", outcome, problem: shown });
    this.#ended = true;
  }

  /** A gateway may start, or move, in the middle of a reply. */
  #learnSecrets(): void {
    const latest = this.#latestRedactor();
    if (latest === this.#redactor) return;
    const held = this.#text.end();
    this.#redactor = latest;
    this.#text = latest.stream();
    this.text(held);
  }

  #preview(text: string): string {
    return preview(text, this.#redactor);
  }

  #activity(message: HearthMessage): void {
    this.#emit({ type: "activity", message });
  }

  #emit(output: Output): void {
    if (!this.#ended) this.#report(output);
  }
}
