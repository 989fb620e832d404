import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { locateHome, readGateways, runningHearth, startWatchdog } from "@mnemo/home/internal";
import { startCloudflared, startEmbeddings } from "@mnemo/testkit";
import { noSpecification, startTestQdrant } from "../../test/support/qdrant.js";
import { auditRestart } from "../checks/kept.js";
import { Census } from "../checks/orphans.js";
import { Leaks } from "../checks/secrets.js";
import { Witness } from "../checks/witness.js";
import { Clock } from "../faults/clock.js";
import { Disk } from "../faults/disk.js";
import type { Random } from "../random.js";
import type { Stage } from "../stage.js";
import { until } from "../wait.js";
import { carelessNote, install, newSecret, smallServer } from "./installation.js";
import { Model } from "./model.js";
import { Processes } from "./processes.js";
import { startRelay } from "./relay.js";
import { supervise } from "./supervise.js";
import { startWatchedXai } from "./xai.js";

export type World = Awaited<ReturnType<typeof openWorld>>;

/** Joins the doubles, the observers and the product's services, and starts them. */
export async function openWorld(stage: Stage, random: Random) {
  const clock = new Clock(stage.records);
  const qdrant = noSpecification ? undefined : await startTestQdrant();
  const secrets = {
    APP_AUTH_TOKEN: newSecret(),
    MCP_AUTH_TOKEN: newSecret(),
    XAI_API_KEY: newSecret(),
    MNEMO_EMBEDDER_API_KEY: newSecret(),
    SERVER_TOKEN: newSecret(),
    QDRANT_API_KEY: qdrant?.apiKey ?? newSecret(),
  };
  install(stage, secrets);
  const home = locateHome({ MNEMO_HOME: stage.home });
  const hearth = () => runningHearth(home);
  const leaks = new Leaks({ ...secrets, "The tunnel's address": "never-a-real-" });
  const census = new Census(() => [...[...processes.running.keys()].map(({ pid }) => pid), hearth()?.pid]);
  const disk = new Disk(stage.home, census);
  const witness = new Witness(() => hearth()?.pid, disk);

  const cloudflared = await startCloudflared();
  const embeddings = await startEmbeddings({ models: { small: 32 }, apiKey: secrets.MNEMO_EMBEDDER_API_KEY });
  const model = new Model(random.fork("model"), Object.values(secrets), carelessNote(stage));
  const parts = { model, cloudflared, leaks, witness, random: random.fork("voice") };
  const provider = await startWatchedXai({ ...parts, apiKey: secrets.XAI_API_KEY });
  const sweep = (): void => {
    provider.sweep();
    leaks.scan("the embedder's input", JSON.stringify(embeddings.requests.splice(0)));
    qdrant?.requests.splice(0);
  };
  setInterval(sweep, 1000);

  const audit = auditRestart(witness, home);
  const wire = await startRelay(
    () => audit(hearth())?.port,
    (text) => leaks.scan("a frame to a frontend", text),
  );

  const readings = join(stage.records, "readings");
  mkdirSync(readings);
  const env = {
    ...cloudflared.env,
    ...clock.env,
    HOME: stage.home,
    MNEMO_HOME: stage.home,
    MNEMO_HEARTH_PORT: "0",
    XAI_BASE_URL: provider.xai.baseUrl,
    MNEMO_EMBEDDER: embeddings.baseUrl,
    MNEMO_EMBEDDER_MODEL: "small",
    QDRANT_URL: qdrant?.url ?? "",
    NODE_OPTIONS: `--import=${JSON.stringify(join(stage.build, "probe.js"))}`,
    SOAK_READINGS: readings,
  };
  // However this process ends, none that has the run's home outlives it.
  const watchdog = startWatchdog(`HOME=${stage.home}`, 2000);
  const processes: Processes = new Processes(stage, env, leaks);
  const gateway = (label: string, ...flags: string[]) => {
    const words = ["gateway", label, ...flags, "--env", "SERVER_TOKEN", "--", ...smallServer(stage)];
    return supervise(() => processes.mnemo(`${label} gateway`, words));
  };
  const stops = [
    // A recipe starts a hearth when it finds none, and that one then serves.
    supervise(
      () => processes.mnemo("hearth", ["hearth"]),
      () => !hearth(),
    ),
    gateway("public"),
    gateway("local", "--no-tunnel"),
  ];

  return {
    ...{ stage, home, secrets, readings, hearth, wire, processes, census, leaks, witness },
    ...{ clock, disk, model, provider, cloudflared, qdrant },
    fallbacks: [
      ...(disk.isOwn ? [] : ["with no private mount, a limit on file size stood in for a full disk."]),
      ...(qdrant ? [] : ["without Qdrant's specification, the embedded store was used and never stopped."]),
    ],
    ready: () => until(() => hearth()?.port && readGateways(home).servers.length === 2),
    /** Ends the services as their user would. */
    async stop(): Promise<void> {
      census.count();
      await Promise.all(stops.map((stop) => stop()));
      if (hearth()) await processes.mnemo("stop command", ["hearth", "stop"]).ended;
      sweep();
    },
    async close(): Promise<void> {
      for (const stop of stops) void stop();
      census.killAll();
      cloudflared.close();
      await Promise.all([watchdog.release(), qdrant?.close()]);
    },
  };
}
