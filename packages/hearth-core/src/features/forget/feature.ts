import { setTimeout as sleep } from "node:timers/promises";
import { type ForgetContext, isForgetting } from "@mnemo/memory/internal";
import { defineFeature } from "../../core/feature/feature.js";
import { toProblem } from "../../core/shared/wire.js";
import { memory } from "../memory/feature.js";
import { type ForgetCommand, forgetAndReport, forgetWithoutHearth } from "./forget.js";

/** Start-up waits this long for a forgetting that a crash cut short. The rest goes on in the background. */
const START_TIMEOUT_MS = 5000;

/** Removes turns, and every copy of their words, from all stores. It runs one request at a time. */
export const forget = defineFeature({
  offline: { forget: (command, given) => forgetWithoutHearth(given, command) },
  uses: ["conversation", "home", "reload", "settings", "stores", "warnings"],
  needs: [memory],
  start({ conversation, reload, warnings, ...parts }) {
    const closing = new AbortController();
    const context: ForgetContext = {
      ...parts,
      waiting: () => conversation.waiting(),
      dropWaiting: (goes) => conversation.drop(goes),
      alone: (work) => conversation.alone(work),
      changed: reload,
      signal: closing.signal,
    };
    let queue: Promise<unknown> = Promise.resolve();
    function run(command: ForgetCommand) {
      const result = queue.then(() => forgetAndReport(context, command));
      queue = result.catch(() => {});
      return result;
    }
    async function finishEarlier(): Promise<void> {
      const { failures } = await run({}).catch((error: unknown) => ({ failures: [toProblem(error)] }));
      for (const { message, hint } of failures)
        warnings.raise(`Forgetting is unfinished. ${message} ${hint}`);
    }
    return {
      commands: { forget: run },
      async recover() {
        if (isForgetting(parts.home))
          await Promise.race([finishEarlier(), sleep(START_TIMEOUT_MS, null, { ref: false })]);
      },
      async close() {
        closing.abort();
        await queue;
      },
    };
  },
});
