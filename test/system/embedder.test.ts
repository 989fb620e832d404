import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { getPriority } from "node:os";
import { lockHolder } from "@mnemo/home";
import { execa } from "execa";
import { expect, it, onTestFinished, vi } from "vitest";
import { LOCAL_MODEL } from "../support/local-model.js";
import { eventually, installation } from "../support/mnemo.js";

vi.setConfig({ testTimeout: 180_000 });

// The built library, which does its work in a child process.
const LIBRARY = new URL("../../packages/memory/dist/index.js", import.meta.url).href;
const { Recall } = await import(LIBRARY);

const TALK = [
  "Our puppy chewed the sofa again.",
  "The tax return is due in April.",
  "I get seasick on ferries.",
];
const CHATTER = Array.from({ length: 600 }, (_, n) => `Entry ${n} of the stock list is on shelf ${n % 17}.`);

function setUp(texts = TALK, variables = {}) {
  const scratch = installation({ ...LOCAL_MODEL, ...variables });
  const lines = texts.map(
    (text, n) => `${JSON.stringify({ id: `t${n}`, role: "user", text, thread: `t${n}` })}\n`,
  );
  writeFileSync(scratch.home.conversation, lines.join(""));
  const progress = [];
  const { meaning } = new Recall(scratch.home, { onProgress: (step) => progress.push(step) });
  onTestFinished(() => meaning.close());
  const ask = (query, limit = 1) => meaning.nearest("conversation", query, { limit });
  const worker = () => lockHolder(scratch.home.path("index", "conversation.embedding.lock"));
  return { ...scratch, meaning, ask, progress, worker };
}

const isRunning = (pid) =>
  existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
const MODEL_FOLDER = `${LOCAL_MODEL.XDG_CACHE_HOME}/mnemo/models/Xenova/all-MiniLM-L6-v2`;

it("downloads the model on first use, and finds turns that share no word with the query", async () => {
  const cache = installation().home.dir;
  const { ask, progress } = setUp(TALK, { XDG_CACHE_HOME: cache });
  for (const [n, query] of ["dog", "money owed to government", "nausea aboard boats"].entries()) {
    expect(await ask(query)).toEqual({ matches: [expect.objectContaining({ id: `t${n}` })] });
  }
  expect(progress.filter(({ stage }) => stage === "download").length).toBeGreaterThan(10);
  expect(readFileSync("/proc/self/maps", "utf8")).not.toContain("onnxruntime");
});

it("gives a text the same vector whatever is embedded with it, and takes any text", async () => {
  const alone = await setUp(TALK.slice(0, 1)).ask("dog");
  const odd = ["word ".repeat(200_000), "😀".repeat(5000), "\u0000\ud83d", "東京は雨です"];
  const { meaning, ask } = setUp([TALK[0], ...odd]);
  await meaning.catchUp();
  const { matches } = await ask("dog", 10);
  expect(matches).toHaveLength(5);
  expect(matches[0]).toEqual(alone.matches[0]);
});

it("takes the model from a folder, and says what is wrong with one", async () => {
  await setUp().meaning.catchUp();
  const { home, ask } = setUp(TALK, { MNEMO_EMBEDDER_FOLDER: "~/model", XDG_CACHE_HOME: "" });
  expect((await ask("dog")).degraded).toMatch(/model has no model\.onnx/);
  cpSync(MODEL_FOLDER, home.path("model"), { recursive: true });
  writeFileSync(home.path("model", "model_quantized.onnx"), "Not a model.");
  expect((await ask("dog")).degraded).toMatch(/Cannot run the model/);
  cpSync(MODEL_FOLDER, home.path("model"), { recursive: true });
  expect((await ask("dog")).matches[0].id).toBe("t0");
  expect(existsSync(home.path(".cache"))).toBe(false);
});

it("works off a long backlog at low priority, and goes on by itself after its process is killed", async () => {
  const { meaning, ask, progress, worker } = setUp([...CHATTER, ...TALK, ...CHATTER]);
  meaning.sync();
  await vi.waitFor(
    () => expect(progress.some(({ stage, done }) => stage === "embed" && done > 0)).toBe(true),
    150_000,
  );
  expect(getPriority(worker())).toBeGreaterThanOrEqual(10);
  process.kill(worker(), "SIGKILL");
  const before = progress.splice(0).at(-1).done;
  await vi.waitFor(() => expect(progress.some(({ done, total }) => done === total)).toBe(true), 150_000);
  expect(progress[0].done).toBeGreaterThanOrEqual(before);
  expect(await ask("dog")).toEqual({ matches: [expect.objectContaining({ id: "t600" })] });
});

it("ends its process when the parent is killed", async () => {
  const { env, worker } = setUp(CHATTER);
  const script = `import { openHome } from "@mnemo/home"; import { Recall } from "${LIBRARY}";
    await new Recall(openHome()).meaning.catchUp();`;
  const parent = execa(process.execPath, ["--input-type=module", "-e", script], {
    env,
    extendEnv: false,
    reject: false,
  });
  const pid = await eventually(() => worker() ?? expect.unreachable());
  expect(pid).not.toBe(parent.pid);
  parent.kill("SIGKILL");
  await eventually(() => expect(isRunning(pid)).toBe(false));
});

it("ends its process when idle, and starts none while there is nothing new", async () => {
  const children = () => readFileSync(`/proc/self/task/${process.pid}/children`, "utf8").trim();
  const { meaning } = setUp();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  await meaning.catchUp();
  expect(children()).not.toBe("");
  await vi.advanceTimersByTimeAsync(2 * 60_000);
  await eventually(() => expect(children()).toBe(""));
  meaning.sync();
  await vi.advanceTimersByTimeAsync(5000);
  expect([children(), vi.getTimerCount()]).toEqual(["", 0]);
});
