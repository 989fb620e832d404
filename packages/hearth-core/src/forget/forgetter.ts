import { isForgetting, readTombstones, type Tombstones, type Turn } from "@mnemo/memory";
import type { ServerContext } from "../server/context.js";
import { welcome } from "../server/welcome.js";
import { toProblem } from "../wire.js";
import type { ForgetCommand, ForgetReport } from "./forget.js";
import type { Holdings } from "./holdings.js";

/** Start-up waits this long for a forgetting that a crash cut short. Any that is left goes on behind it. */
const START_PATIENCE_MS = 5000;

/** Forgets in a running hearth, one request at a time. */
export class Forgetter {
  readonly #hearth: () => ServerContext;
  readonly #closing = new AbortController();
  #tombstones?: Tombstones;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(hearth: () => ServerContext) {
    this.#hearth = hearth;
  }

  /** A frontend that never heard its message acknowledged may send it again, long after. */
  wasForgotten(turn: Turn): boolean {
    this.#tombstones ??= readTombstones(this.#hearth().home);
    return this.#tombstones.has(turn);
  }

  run(command: ForgetCommand): Promise<ForgetReport> {
    const result = this.#queue.then(async () =>
      (await import("./forget.js")).forget(this.#holdings(), command),
    );
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Finishes what an earlier run left, if anything. What still fails becomes a warning. */
  async resume(): Promise<void> {
    const { home, warnings } = this.#hearth();
    if (!isForgetting(home)) return;
    const finished = this.run({})
      .then(
        ({ failures }) => failures,
        (error: unknown) => [toProblem(error)],
      )
      .then((failures) => {
        for (const { message, hint } of failures)
          warnings.raise(`Forgetting is unfinished. ${message} ${hint}`);
      });
    await Promise.race([finished, new Promise((resolve) => setTimeout(resolve, START_PATIENCE_MS).unref())]);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#queue;
  }

  #holdings(): Holdings {
    const hearth = this.#hearth();
    const { conversation, frontends, sessionRecall, log } = hearth;
    return {
      ...hearth,
      waiting: () => conversation.waiting(),
      dropWaiting: (goes) => conversation.drop(goes),
      alone: (work) => conversation.alone(work),
      changed: () => {
        this.#tombstones = undefined;
        sessionRecall.reset();
        hearth.registry.clearTasks();
        log.tail({ turns: 1, bytes: 1 });
        for (const frontend of frontends.live)
          welcome(hearth, frontend, undefined).catch(() => frontend.close());
      },
      signal: this.#closing.signal,
    };
  }
}
