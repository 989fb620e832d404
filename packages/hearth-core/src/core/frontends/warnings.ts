import { type LiveSettings, toMnemoError } from "@mnemo/home";
import type { Frontends } from "./frontends.js";

const KEPT_AT_MOST = 5;

/** Gets a warning to the diagnostics and to a person, now or when one next connects. */
export class Warnings {
  readonly #frontends: Frontends;
  readonly #settings: LiveSettings;
  readonly #log: (line: string) => void;
  /** The log and the index both read the same lines, and find the same faults. */
  readonly #raised = new Set<string>();
  readonly #unseen: string[] = [];

  constructor(frontends: Frontends, settings: LiveSettings, log: (line: string) => void) {
    this.#frontends = frontends;
    this.#settings = settings;
    this.#log = log;
  }

  /** Raises an error's message and its hint. */
  report(error: unknown): void {
    const { message, hint } = toMnemoError(error);
    this.raise(`${message} ${hint}`);
  }

  /** The same text is raised only once. */
  raise(text: string): void {
    const message = this.#settings.redactor.redact(text);
    if (this.#raised.has(message)) return;
    this.#raised.add(message);
    this.#log(`warning: ${message}`);
    const showing = this.#frontends.live.filter(({ warnings }) => warnings);
    for (const frontend of showing) frontend.send({ type: "notice", code: "warning", message });
    if (showing.length === 0 && this.#unseen.length < KEPT_AT_MOST) this.#unseen.push(message);
  }

  takeUnseen(): string[] {
    return this.#unseen.splice(0);
  }
}
