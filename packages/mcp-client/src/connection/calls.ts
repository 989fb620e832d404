import { MnemoError } from "@mnemo/home";
import type { CallContext } from "@mnemo/tools";
import type { RequestOptions } from "@modelcontextprotocol/client";

/** Turns the SDK's own timer off, where a signal is the time limit. */
export const NO_TIMEOUT = 2 ** 31 - 1;

export type RequestOrigin = Pick<CallContext, "origin" | "user" | "progress">;

interface RunningRequest {
  caller: RequestOrigin | undefined;
  controller: AbortController;
  timer: NodeJS.Timeout;
}

/** The requests that one server is working on: who made them, and how long each has been silent. */
export class RunningRequests {
  private readonly running = new Set<RunningRequest>();
  private questions = 0;
  private asking = new AbortController();

  constructor(private readonly silenceMs: number) {}

  async run<T>(
    signal: AbortSignal,
    caller: RequestOrigin | undefined,
    send: (options: RequestOptions) => Promise<T>,
  ): Promise<T> {
    signal.throwIfAborted();
    const controller = new AbortController();
    const cancel = () => controller.abort(signal.reason);
    const expire = () => (this.questions > 0 ? timer.refresh() : controller.abort(this.silence()));
    const timer: NodeJS.Timeout = setTimeout(expire, Math.min(this.silenceMs, NO_TIMEOUT));
    const call = { caller, controller, timer };
    signal.addEventListener("abort", cancel);
    this.running.add(call);
    try {
      return await send({
        signal: controller.signal,
        timeout: NO_TIMEOUT,
        onprogress({ progress, total, message }) {
          timer.refresh();
          caller?.progress({ progress, total, message });
        },
      });
    } catch (error) {
      throw controller.signal.aborted ? controller.signal.reason : error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", cancel);
      this.running.delete(call);
      // Withdraw the server's open requests once no call remains that could have caused them.
      if (this.questions > 0 && this.running.size === 0) this.withdraw();
    }
  }

  /**
   * Serves a request from the server on behalf of the newest call, as the older protocol does not say which call
   * it belongs to. No call times out meanwhile. Resolves to nothing when nobody is calling.
   */
  async serveForCaller<T>(
    signal: AbortSignal,
    serve: (caller: RequestOrigin, signal: AbortSignal) => Promise<T>,
  ): Promise<T | undefined> {
    const call = [...this.running].findLast(({ caller }) => caller);
    if (!call?.caller) return undefined;
    this.questions++;
    try {
      return await serve(call.caller, AbortSignal.any([signal, call.controller.signal, this.asking.signal]));
    } finally {
      this.questions--;
      for (const { timer } of this.running) timer.refresh();
    }
  }

  private withdraw(): void {
    this.asking.abort();
    this.asking = new AbortController();
  }

  private silence(): MnemoError {
    return new MnemoError(
      `The server was silent for ${this.silenceMs / 1000} s, so the call was cancelled.`,
      {
        code: "mcp_timeout",
        hint: "Raise the server's `timeout` if it needs longer.",
      },
    );
  }
}
