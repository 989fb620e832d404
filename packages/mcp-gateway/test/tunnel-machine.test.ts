import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { reachesPort, serviceIn } from "../src/tunnel/ingress.js";
import { advance, INITIAL, pauseMs, TIMING } from "../src/tunnel/machine.js";

const ready = { type: "ready", hostname: "a.example" };
const unready = { type: "unready", detail: "" };
const misrouted = { type: "misrouted", service: "http://localhost:1" };
const ended = (kind) => ({ type: "ended", fault: { kind, detail: "" } });

/** Every effect, with its time and what was seen then. A step is a wait and an observation. */
function play(steps) {
  let [state, now] = [INITIAL, 0];
  const trace = steps.flatMap(([wait, seen]) => {
    now += wait;
    const [next, ...effects] = advance(state, seen, now, TIMING);
    state = next;
    return effects.map((effect) => ({ ...effect, at: now, seen }));
  });
  return { trace, state, now };
}

const histories = fc.array(
  fc.tuple(
    fc.constantFrom(0, 250, 1000, 5000, 31_000, 200_000),
    fc.constantFrom(ready, ready, ready, unready, unready, misrouted, ended("exited"), ended("rate-limited")),
  ),
  { maxLength: 60, size: "max" },
);
const seeded = { seed: 7844, numRuns: 300 };

describe("supervising a tunnel", () => {
  it("runs one process at a time, backs off, and announces only a settled, ready one", () => {
    const holds = (steps) => {
      let [launchedAt, earliest, announced] = [undefined, 0, false];
      for (const effect of play(steps).trace) {
        if (effect.type === "launch") {
          expect([launchedAt, effect.at >= earliest]).toEqual([undefined, true]);
          launchedAt = effect.at;
        } else if (effect.type === "stop") {
          expect([announced, launchedAt === undefined]).toEqual([false, false]);
          launchedAt = undefined;
        } else if (effect.type === "up") {
          expect([effect.seen, announced, effect.at >= launchedAt + TIMING.dnsMs]).toEqual([
            ready,
            false,
            true,
          ]);
        } else if (effect.type === "down") {
          earliest = effect.at + (effect.fault.kind === "rate-limited" ? 60_000 : 1000);
        }
        announced = effect.type === "up";
      }
      if (announced) expect(steps.at(-1)[1]).toBe(ready);
    };
    fc.assert(fc.property(histories, holds), seeded);
  });

  it("comes up within minutes of Cloudflare's return, whatever went before", () => {
    const holds = (steps) => {
      let { state, now } = play(steps);
      const deadline = now + 130_000;
      for (let looks = 0; looks < 4 && state.phase !== "up"; looks++) {
        now += pauseMs(state, now, TIMING);
        [state] = advance(state, ready, now, TIMING);
      }
      expect([state.phase, now <= deadline]).toEqual(["up", true]);
    };
    fc.assert(fc.property(histories, holds), seeded);
  });

  it("doubles its wait up to two minutes, and forgives only a tunnel that stayed up", () => {
    const cycle = (upMs) => [
      [200_000, unready],
      [0, ready],
      [5000, ready],
      [upMs, ended("exited")],
    ];
    const { trace } = play([...Array(9).fill(10), 60_000].flatMap(cycle));
    const waits = trace.flatMap(({ retryMs }) => (retryMs ? retryMs / 1000 : []));
    expect(waits).toEqual([1, 2, 4, 8, 16, 32, 64, 120, 120, 1]);
  });

  it("does not retry a malformed token", () => {
    const { trace } = play([
      [0, unready],
      [0, ended("bad-token")],
      [1e9, unready],
    ]);
    expect(trace.map(({ type }) => type)).toEqual(["launch", "down", "stop"]);
  });
});

describe("a named tunnel's routes", () => {
  const line = (ingress) =>
    `2026-01-01T00:00:00Z INF Updated to new configuration config=${JSON.stringify(JSON.stringify({ ingress }))} version=3`;
  const service = "http://localhost:2095";
  const elsewhere = "http://localhost:80";

  it.each([
    [
      [
        { hostname: "b.example", service: elsewhere },
        { hostname: "A.example", service },
      ],
      service,
    ],
    [[{ hostname: "*.example", path: null, service }], service],
    [[{ hostname: "a.example", path: "^/docs", service: elsewhere }, { service }], service],
    [[{ hostname: "a.example", path: "^/m", service: elsewhere }, { service }], elsewhere],
    [[{ hostname: "b.example", service }, { service: "http_status:404" }], ""],
    [undefined, ""],
    [[{ path: "(?P<go>x)", service }], undefined],
  ])("%j lead to %j", (ingress, expected) => {
    expect(serviceIn(line(ingress), "a.example")).toBe(expected);
  });

  it("reach the gateway only by plain HTTP on its own port", () => {
    const wrong = ["", "https://localhost:2095", "http://localhost:20950", "http://nas:2095", "unix:/a"];
    expect([service, ...wrong].filter((each) => reachesPort(each, 2095))).toEqual([service]);
  });

  it("are read from any line without throwing", () => {
    const lines = fc.oneof(
      fc.jsonValue().map(line),
      fc.string().map((text) => `Updated to new configuration config="${text}"`),
    );
    fc.assert(
      fc.property(lines, (text) => void serviceIn(text, "a.example")),
      seeded,
    );
  });
});
