import { randomUUID } from "node:crypto";
import { addAbortListener } from "node:events";
import type { LiveSettings } from "@mnemo/home";
import type { ClientMessage, HearthMessage } from "@mnemo/ipc-protocol";
import type { Answer, Approval, Consent, Question, User } from "@mnemo/tools";
import type { FrontendId } from "../conversation/machine.js";
import { withoutSecrets } from "../shared/wire.js";
import type { Frontend, Frontends } from "./frontends.js";

/** When the last frontend that could answer has gone, one has this long to come back. */
const RECONNECT_GRACE_MS = 3000;

type UserPrompt = Extract<HearthMessage, { type: "approval" | "question" }>;
type UserResponse = Extract<ClientMessage, { type: "consent" | "answer" }>;
type PromptEnding = UserResponse | "silence" | "nobody";

interface OpenPrompt {
  prompt: UserPrompt;
  /** The one frontend that may see it. */
  only?: FrontendId;
  close(ending: PromptEnding): void;
}

/** Puts approvals and questions to the frontends that can show them. The first answer counts. */
export class ApprovalBroker implements User {
  readonly #frontends: Frontends;
  readonly #settings: LiveSettings;
  readonly #now: () => Date;
  readonly #open = new Map<string, OpenPrompt>();
  #lastClosed = 0;

  constructor(frontends: Frontends, settings: LiveSettings, now: () => Date) {
    this.#frontends = frontends;
    this.#settings = settings;
    this.#now = now;
  }

  /** Whether anyone could be asked now. */
  get hasAudience(): boolean {
    return this.#audience().length > 0;
  }

  /** Whether a prompt has been open at any time since this `performance.now()`. */
  waitedSince(time: number): boolean {
    return this.#open.size > 0 || this.#lastClosed > time;
  }

  async approve(approval: Approval, signal: AbortSignal, only?: FrontendId): Promise<Consent> {
    const ending = await this.#prompt({ type: "approval", ...this.#withIdAndExpiry(approval) }, signal, only);
    if (typeof ending === "string") {
      if (!signal.aborted) this.#reportUnanswered(approval, ending, only);
      return ending;
    }
    if (ending.type !== "consent" || ending.choice === "no") return "no";
    return approval.rule === undefined ? "once" : ending.choice;
  }

  async ask(question: Question, signal: AbortSignal, only?: FrontendId): Promise<Answer> {
    const ending = await this.#prompt({ type: "question", ...this.#withIdAndExpiry(question) }, signal, only);
    if (typeof ending === "string" || ending.type !== "answer") return { action: "cancel" };
    const { action, content } = ending;
    return action === "accept" ? { action, content } : { action };
  }

  /** The user at one frontend, for an exchange that the others must not see. */
  onlyAt(frontend: FrontendId): User {
    return {
      approve: (approval, signal) => this.approve(approval, signal, frontend),
      ask: (question, signal) => this.ask(question, signal, frontend),
    };
  }

  /** A reply that comes too late, or is of the wrong kind, changes nothing. */
  receive(from: Frontend, reply: UserResponse): void {
    const open = this.#open.get(reply.id);
    const expected = open?.prompt.type === "approval" ? "consent" : "answer";
    if (open && reply.type === expected && sees(from, open.only)) open.close(reply);
  }

  openFor(frontend: Frontend): UserPrompt[] {
    return [...this.#open.values()].filter(({ only }) => sees(frontend, only)).map(({ prompt }) => prompt);
  }

  /** Call it when a frontend has gone. A prompt that nobody can see is closed, unless someone comes back in time. */
  closeUnattended(): void {
    for (const { only, close } of this.#open.values()) {
      const nobodyLeft = (): boolean => this.#audience(only).length === 0;
      if (nobodyLeft()) setTimeout(() => nobodyLeft() && close("nobody"), RECONNECT_GRACE_MS).unref();
    }
  }

  close(): void {
    for (const { close } of this.#open.values()) close("silence");
  }

  get #timeoutMs(): number {
    return this.#settings.lastGood.limits.approval_seconds * 1000;
  }

  #withIdAndExpiry<Fields extends object>(fields: Fields): Fields & { id: string; expires: string } {
    const expires = new Date(this.#now().getTime() + this.#timeoutMs).toISOString();
    return { ...withoutSecrets(fields, this.#settings.redactor), id: randomUUID(), expires };
  }

  async #prompt(
    prompt: UserPrompt,
    signal: AbortSignal,
    only: FrontendId | undefined,
  ): Promise<PromptEnding> {
    if (signal.aborted) return "silence";
    if (this.#audience(only).length === 0) return "nobody";
    return new Promise((resolve) => {
      const close = (ending: PromptEnding): void => {
        if (!this.#open.delete(prompt.id)) return;
        this.#lastClosed = performance.now();
        clearTimeout(timer);
        listener[Symbol.dispose]();
        this.#send({ type: "settled", id: prompt.id, outcome: outcomeOf(ending) }, only);
        resolve(ending);
      };
      const timer = setTimeout(close, this.#timeoutMs, "silence");
      const listener = addAbortListener(signal, () => close("silence"));
      this.#open.set(prompt.id, { prompt, only, close });
      this.#send(prompt, only);
    });
  }

  /** A frontend that shows no questions, such as `-p` in a script, would not know that a call was left undone. */
  #reportUnanswered({ kind, name, origin }: Approval, ending: "silence" | "nobody", only?: FrontendId): void {
    if (kind === "server") return;
    const atGateway = origin === "gateway";
    const what =
      kind === "tool"
        ? `A call of ${name}${atGateway ? " at a gateway" : ""}`
        : `A request of ${name} to use the model`;
    const why = ending === "nobody" ? "nobody could be asked" : "nobody answered";
    const rule = atGateway ? ", or add an allow rule to config.toml" : ", or give an allow rule with --allow";
    const message = this.#settings.redactor.redact(
      `${what} was denied, as it needs your yes and ${why}. Open \`mnemo\` to answer${kind === "tool" ? rule : ""}.`,
    );
    for (const frontend of this.#frontends.live) {
      if (!frontend.answers && (only ?? frontend.id) === frontend.id)
        frontend.send({ type: "notice", code: "unanswered", message });
    }
  }

  #send(message: HearthMessage, only: FrontendId | undefined): void {
    for (const frontend of this.#audience(only)) frontend.send(message);
  }

  #audience(only?: FrontendId): Frontend[] {
    return this.#frontends.live.filter((frontend) => frontend.open && sees(frontend, only));
  }
}

const sees = ({ answers, id }: Frontend, only: FrontendId | undefined): boolean =>
  answers && (only === undefined || only === id);

function outcomeOf(ending: PromptEnding): string {
  if (typeof ending === "string") return "silence";
  return ending.type === "consent" ? ending.choice : ending.action;
}
