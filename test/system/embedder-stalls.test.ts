import { describe, expect, it, onTestFinished } from "vitest";
import { ask, setUp } from "../../packages/memory/test/meaning-world.js";

describe("an API that stalls", () => {
  /** Gives the outcome, and the seconds that it took from when the request arrived. */
  async function stalled(at, start) {
    const world = await setUp();
    const { reached, release } = world.holdAt(at);
    onTestFinished(release);
    const outcome = start(world.meaning).catch((error) => error);
    await reached;
    const since = performance.now();
    return { value: await outcome, seconds: (performance.now() - since) / 1000 };
  }

  it.each(["Hello.", "dog"])("on %j leaves a search to words within seconds", async (text) => {
    const { value, seconds } = await stalled(text, (meaning) => ask(meaning, "dog"));
    expect(value.degraded).toMatch(/^Only words were searched. The embedder did not answer within 5 s/);
    expect(seconds).toBeLessThan(8);
  });

  it("does not hold up the embedding before a search", async () => {
    expect((await stalled("puppy", (meaning) => meaning.catchUpUnlessStalled())).seconds).toBeLessThan(8);
  });

  it("ends a reindex with an error", async () => {
    const { value } = await stalled("puppy", (meaning) => meaning.catchUp());
    expect(value.message).toMatch(/^The embedder at http.* did not answer within 30 s/);
  });
});
