import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { endCooldown } from "../src/accounts/cooldowns.js";
import { Rotation } from "../src/accounts/rotation.js";
import { Failure } from "../src/failure/failure.js";
import { logInWithKey, resolveModel } from "../src/index.js";
import { setUpHome } from "./account-support.js";

const KEYS = ["key-a", "key-b", "key-c"];
const answer = fc.record({
  kind: fc.constantFrom("ok", "rate_limited", "rate_limited", "no_credits", "bad_key", "overloaded"),
  wait: fc.constantFrom(undefined, 0, 1000, 90_000),
});
const request = fc.record({
  after: fc.constantFrom(0, 1000, 60_000, 600_000),
  answers: fc.tuple(answer, answer, answer),
});

it("takes the first account that is awake, tries each once, and waits for the limit that ends first", async () => {
  const { home, settings } = await setUpHome();
  for (const key of KEYS) await logInWithKey(home, { provider: "xai", key, check: false });
  const target = resolveModel(settings());
  const { list } = settings().accounts;
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());

  const property = fc.asyncProperty(fc.array(request, { maxLength: 8 }), async (requests) => {
    for (const { id } of list) endCooldown(id);
    const rests = KEYS.map(() => ({ until: 0, kind: "", stated: false }));
    const left = (index) => Math.max(0, rests[index].until - Date.now());
    for (const { after, answers } of requests) {
      vi.setSystemTime(Date.now() + after);
      const rotation = new Rotation(target);
      let untried = [0, 1, 2];
      for (;;) {
        const used = await rotation.next();
        const index = KEYS.indexOf(used.apiKey);
        expect(index).toBe(untried.toSorted((a, b) => left(a) - left(b))[0]);
        untried = untried.filter((other) => other !== index);
        const { kind, wait } = answers[index];
        if (kind === "ok") break;
        const { failure, notice } = rotation.after(new Failure(kind, "", wait), used);
        if (kind === "overloaded") {
          expect([failure.kind, notice]).toEqual([kind, undefined]);
          break;
        }
        const ms = kind === "rate_limited" ? (wait ?? 60_000) : 600_000;
        rests[index] = { until: Date.now() + ms, kind, stated: wait !== undefined };
        const awake = untried.find((other) => left(other) === 0);
        if (awake !== undefined) {
          expect([failure, notice.message]).toEqual([
            undefined,
            expect.stringContaining(`Trying ${list[awake].label}`),
          ]);
          continue;
        }
        const [soonest] = [0, 1, 2]
          .filter((one) => rests[one].kind === "rate_limited")
          .toSorted((a, b) => left(a) - left(b));
        expect(failure.kind).toBe(soonest === undefined ? kind : "rate_limited");
        if (soonest !== undefined)
          expect(failure.retryAfterMs).toBe(rests[soonest].stated ? left(soonest) : undefined);
        break;
      }
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 100 });
});
