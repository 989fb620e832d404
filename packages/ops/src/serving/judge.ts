import type { Home } from "@mnemo/home";
import type { HearthJudge } from "@mnemo/tools";

const VOUCH_MS = 2000;

/** The IPC client is loaded by the first question, which a gateway in `auto` never has. */
export const hearthJudge = (home: Home): HearthJudge => ({
  async authorize(call, signal) {
    const { once } = await import("./ask-hearth.js");
    const verdict = await once(home, signal, (client) => client.command({ name: "authorize", ...call }));
    const { allowed, decision, rule, reason = "Denied." } = verdict;
    return allowed ? { allowed, decision, rule } : { allowed, decision, rule, reason };
  },
  async isOwn(call) {
    const { once } = await import("./ask-hearth.js");
    return once(home, AbortSignal.timeout(VOUCH_MS), (client) =>
      client.command({ name: "vouch", ...call }),
    ).then(
      ({ own }) => own,
      () => false,
    );
  },
});
