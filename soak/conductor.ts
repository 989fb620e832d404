// The process that runs one soak. Arguments: the stage's folder, the seed, and the seconds that faults go on for.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { agreed, lagging } from "./checks/agreed.js";
import { Gauges } from "./checks/flat.js";
import { kept, readLog } from "./checks/kept.js";
import { prompted } from "./checks/prompted.js";
import { crashes, tryEverything } from "./checks/recovered.js";
import { catalogue } from "./faults/catalogue.js";
import { ruinWordIndex } from "./faults/index-files.js";
import { inflict } from "./faults/schedule.js";
import { startLoad } from "./load/load.js";
import { Random } from "./random.js";
import { stageAt } from "./stage.js";
import type { Outcome } from "./summary.js";
import { until } from "./wait.js";
import { openWorld } from "./world/world.js";

/** How long the hearth is watched with nothing to do. */
const QUIET_MS = 4000;

const [dir = "", seed = "", seconds = ""] = process.argv.slice(2);
const stage = stageAt(dir);
const random = new Random(seed);
const halfMs = Number(seconds) * 500;

const world = await openWorld(stage, random);
const { home, witness, census, leaks } = world;
try {
  const load = await startLoad(world, random);
  const { passing, fatal } = catalogue(world);
  const gauges = new Gauges(world);

  // A process shows a leak only if it lives, so the second half spares those that are measured.
  const killThenWatch = async (): Promise<Record<string, number>> => {
    const met = await inflict(fatal, world, random.fork("fatal"), { forMs: halfMs, everyMs: 10_000 });
    await world.ready();
    await gauges.watch(halfMs);
    return met;
  };
  const [some, others] = await Promise.all([
    inflict(passing, world, random.fork("passing"), { forMs: 2 * halfMs, everyMs: 4000 }),
    killThenWatch(),
  ]);
  const faults = { ...others, ...some };

  const unfinished = await load.finish();
  ruinWordIndex(home.path("index"));
  const broken = await tryEverything(world);
  await until(() => lagging(witness, readLog(home)).length === 0);
  witness.closeActions();
  await sleep(QUIET_MS);

  const cores = census.cores();
  await load.leave();
  await world.stop();
  const orphans = await census.verdict();
  const log = readLog(home);
  const missed = Object.keys(faults).filter((name) => faults[name] === 0);
  const outcome: Outcome = {
    faults,
    cores,
    fallbacks: world.fallbacks,
    checks: {
      kept: kept(witness, log),
      agreed: agreed(witness, log),
      secrets: leaks.verdict(home),
      prompted: prompted(witness),
      orphans,
      memory: gauges.memory(),
      descriptors: gauges.descriptors(),
      recovered: {
        measured: `${load.describe()}; then a reply, each server and a search`,
        faults: [...crashes(world), ...unfinished, ...broken],
      },
      exercised: {
        measured: `${Object.keys(faults).length - missed.length} kinds of fault met their target`,
        faults: [...missed.map((name) => `"${name}" never did.`), ...witness.gaps()],
      },
    },
  };
  writeFileSync(stage.outcome, JSON.stringify(outcome, null, 2));
} catch (error) {
  console.error(error);
} finally {
  await world.close();
  // The small disk goes with this process.
  cpSync(stage.home, join(stage.records, "home"), { recursive: true });
}
process.exit();
