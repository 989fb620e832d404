import { cpus, loadavg, totalmem } from "node:os";
import { firstToken } from "./first-token.js";
import { frontendChurn } from "./frontend-tools.js";
import { gatewayCalls, gatewayMemory, gatewayStart } from "./gateway/benchmarks.js";
import { help } from "./help.js";
import { idleMemory } from "./idle-memory.js";
import { importBesideHearth, importMemory, importScale } from "./import/benchmarks.js";
import { installSize } from "./install-size.js";
import { manyServers } from "./mcp/many-servers.js";
import { policy } from "./policy.js";
import { recipeForeach, recipeSteps } from "./recipes.js";
import { search, searchMillion } from "./search.js";
import { startUp } from "./start-up.js";
import { type Benchmark, formatRow, isMet, TABLE_HEAD } from "./support/measure.js";
import { voiceBargeIn, voiceDelay, voiceMemory } from "./voice/benchmarks.js";
import { webReady } from "./web/ready.js";
import { webStream } from "./web/stream.js";
import { webSize } from "./web-size.js";

const benchmarks: Record<string, Benchmark> = {
  help,
  "start-up": startUp,
  "idle-memory": idleMemory,
  "first-token": firstToken,
  "gateway-calls": gatewayCalls,
  "gateway-start": gatewayStart,
  "gateway-memory": gatewayMemory,
  "install-size": installSize,
  "web-size": webSize,
  policy,
  "many-servers": manyServers,
  "recipe-steps": recipeSteps,
  search,
  "voice-delay": voiceDelay,
  "voice-barge-in": voiceBargeIn,
  "voice-memory": voiceMemory,
  "web-ready": webReady,
  "web-stream": webStream,
};

/** These take minutes each, and most gigabytes of disk, so they run only when named. */
const long: Record<string, Benchmark> = {
  "frontend-churn": frontendChurn,
  "import-memory": importMemory,
  "import-scale": importScale,
  "import-beside-hearth": importBesideHearth,
  "recipe-foreach": recipeForeach,
  "search-million": searchMillion,
};
const all = { ...benchmarks, ...long };

const names = process.argv.slice(2);
if (names[0] === "recall") {
  const { reportRecall } = await import("./recall/report.js");
  process.exit(reportRecall(names[1]) ? 0 : 1);
}
if (names.some((name) => !Object.hasOwn(all, name))) {
  console.error(
    `Name any of these benchmarks, or none for all but the longest: ${Object.keys(all).join(", ")}.`,
  );
  console.error("For the quality of search: recall [path/to/locomo10.json].");
  process.exit(2);
}

const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`Node ${process.version} on ${process.platform}, ${machine}, load ${loadavg()[0]?.toFixed(1)}\n`);
console.log(TABLE_HEAD);
for (const [name, benchmark] of Object.entries(names.length > 0 ? all : benchmarks)) {
  if (names.length > 0 && !names.includes(name)) continue;
  for (const row of await benchmark()) {
    console.log(formatRow(row));
    if (!isMet(row)) process.exitCode = 1;
  }
}
