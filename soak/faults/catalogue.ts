import { setTimeout as sleep } from "node:timers/promises";
import type { Random } from "../random.js";
import { until } from "../wait.js";
import type { Trouble } from "../world/model.js";
import { signal } from "../world/proc.js";
import type { World } from "../world/world.js";
import { corruptIndex } from "./index-files.js";

/** Resolves when the fault is over, with something truthy if it met its target. */
export type Fault = (random: Random) => Promise<unknown>;

const CLOCK_STEPS = [30, 3600, 7 * 3600, 400 * 86_400];

/** Some faults need a user to act first, which takes long behind other faults. */
const FOR_A_USER = { timeoutMs: 90_000 };

const aWhile = (random: Random): Promise<void> => sleep(random.between(2000, 4000));

/** `fatal` faults end the processes whose memory is measured. */
export function catalogue(world: World): Record<"passing" | "fatal", Record<string, Fault>> {
  const { home, processes, census, witness, wire, provider, model, clock, disk, cloudflared, qdrant } = world;

  const killStarted =
    (name: string): Fault =>
    async (random) => {
      await until(() => processes.named(name).length > 0);
      await sleep(random.between(0, 1000));
      return until(() => {
        census.count();
        return random.shuffle(processes.named(name))[0]?.kill("SIGKILL");
      });
    };

  const killFound =
    (command: RegExp): Fault =>
    (random) =>
      until(() => {
        const [found] = random.shuffle(census.count().filter((entry) => command.test(entry.command)));
        return found && signal(found, "SIGKILL");
      });

  const endHearth =
    (how: NodeJS.Signals): Fault =>
    async (random) => {
      // Most often in the middle of a reply, where there is most to lose.
      const calls = witness.modelCalls.length;
      await until(() => witness.modelCalls.length > calls, { timeoutMs: 2000, everyMs: 10 });
      await sleep(random.between(0, 200));
      return until(() => {
        const found = census.count().find(({ pid }) => pid === world.hearth()?.pid);
        const child = processes.named("hearth").find(({ pid }) => pid === found?.pid);
        if (found) witness.endedHearths.add(found.pid);
        return child ? child.kill(how) : found && signal(found, how);
      });
    };

  const upset =
    (trouble: Trouble, most: number): Fault =>
    (random) => {
      model.troubles.push(...Array<Trouble>(random.between(0, most) + 1).fill(trouble));
      return until(() => !model.troubles.includes(trouble), FOR_A_USER);
    };

  const stopQdrant: Fault = async (random) => {
    if (random.oneIn(3)) qdrant?.stall();
    else qdrant?.down();
    await aWhile(random);
    qdrant?.up();
    return true;
  };

  return {
    fatal: {
      "kill hearth": endHearth("SIGKILL"),
      "stop hearth": endHearth("SIGTERM"),
      "kill public gateway": killStarted("public gateway"),
      "kill local gateway": killStarted("local gateway"),
      "kill embedder": killFound(/meaning-worker\.js$/),
    },
    passing: {
      "kill frontends": killStarted("crowd"),
      "kill import": killStarted("import"),
      "kill recipe": killStarted("recipe"),
      "kill MCP server": killFound(/^\S+ \S+(small|files)-server\./),
      "kill cloudflared": killFound(/^\S+ \S+stub\.cjs/),
      "cut frontends": (random) =>
        until(() => {
          const cut = random.shuffle([...wire.sockets]).slice(0, random.between(10, 51));
          return cut.map((socket) => socket.resetAndDestroy()).length;
        }),
      "cut voice": () =>
        until(
          () => provider.xai.voice.connections.filter(({ open }) => open).map((line) => line.drop()).length,
          FOR_A_USER,
        ),
      async "cut tunnel"(random) {
        const run = cloudflared.runs.at(-1);
        for (const socket of provider.tunnel.sockets) socket.destroy();
        run?.disconnect();
        await aWhile(random);
        if (run?.running) run.connect();
        return run;
      },
      async "fill disk"(random) {
        // A file's last page still has room, so the disk stays full until a message has been refused.
        const before = witness.refusals;
        const refused = () => until(() => witness.refusals > before, { timeoutMs: 10_000 });
        await disk.fullDuring(() => Promise.all([aWhile(random), refused()]));
        return true;
      },
      async "step clock"(random) {
        for (const direction of random.shuffle([1, -1])) {
          clock.set(direction * random.pick(CLOCK_STEPS));
          await aWhile(random);
        }
        clock.set(0);
        return true;
      },
      "corrupt index": (random) => until(() => corruptIndex(home.path("index"), random).join(", ")),
      ...(qdrant && { "stop Qdrant": stopQdrant }),
      "model stalls": upset("stall", 1),
      "model fails": upset("fail", 4),
      "model limits rate": upset("rate-limit", 4),
    },
  };
}
