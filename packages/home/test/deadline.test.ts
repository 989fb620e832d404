import { setTimeout as delay } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { deadlineIn } from "@mnemo/home/internal";
import { expect, it, vi } from "vitest";

it("fires within a combined signal after a garbage collection", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const either = AbortSignal.any([deadlineIn(100)]);
  await delay(0);
  collect();
  await vi.waitFor(() => expect(either.reason?.name).toBe("TimeoutError"), 5000);
});
