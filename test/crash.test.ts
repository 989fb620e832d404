import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { text as readAll } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { locateHome, readJsonLines, runningHearth } from "@mnemo/home/internal";
import { connectHearth } from "@mnemo/ipc-protocol/node";
import { turnSchema } from "@mnemo/memory/internal";
import { scratchHome, startXai } from "@mnemo/testkit";
import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { MAIN } from "./support/mnemo.js";

// The seed fixes what is sent and when each kill is due. The system's scheduling still varies between runs.
const KILLS = Number(process.env.CRASH_KILLS ?? 20);
const SEED = Number(process.env.CRASH_SEED ?? 7744);

const TOKEN = "crash-test-token";

const plan = fc.record({
  /** In one life of five, the kill falls in start-up, at this percentage of the last start-up's time. */
  early: fc
    .tuple(fc.nat(4), fc.integer({ min: 70, max: 105 }))
    .map(([die, share]) => (die === 0 ? share : 0)),
  sends: fc.array(fc.record({ from: fc.nat(2), pauseMs: fc.nat(12) }), { minLength: 2, maxLength: 6 }),
  /** Otherwise it falls after this percentage of the tokens that the replies would have, and a further pause. */
  progress: fc.integer({ min: -20, max: 100 }),
  pauseMs: fc.nat(6),
});

const WORDS = 8;
const replyTo = (text: string) => Array.from({ length: WORDS }, (_, word) => `é${word}:${text.slice(8)} `);
const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 20_000, interval: 1 });

/** The real client sees in the history what has been logged. A simpler one would send it again. */
async function resendBlindly({ host, port }, turns: { id: string; text: string }[]) {
  const messages = turns.map(({ id, text }) => ({ type: "message", id, content: text }));
  const socket = connect(port, host);
  for (const message of [{ type: "connect", token: TOKEN }, ...messages, { type: "disconnect" }]) {
    socket.write(`${JSON.stringify(message)}\n`);
  }
  const heard = (await readAll(socket))
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(heard.filter(({ type }) => type === "ack")).toEqual(
    turns.map(({ id }) => ({ type: "ack", id, duplicate: true })),
  );
}

/** A real client that remembers all that it was shown and promised. */
function watchedFrontend(address: () => Promise<{ host: string; port: number }>) {
  const client = connectHearth({ address, token: TOKEN });
  const seen = {
    client,
    connected: false,
    tokens: 0,
    sent: [] as { id: string; text: string }[],
    promised: new Set<string>(),
    turns: [] as string[],
    replies: new Map<string, string>(),
    errors: [] as unknown[],
  };
  let answering = "";
  let reply = "";
  client.on("connection", (state) => {
    seen.connected = state === "connected";
  });
  client.on("message", (message) => {
    if (message.type === "error") seen.errors.push(message);
    if (message.type === "ack" || message.type === "queued") seen.promised.add(message.id);
    if (message.type === "history" || message.type === "turn") {
      for (const turn of message.type === "turn" ? [message.turn] : message.turns) seen.turns.push(turn.id);
    }
    if (message.type === "status") [answering, reply] = [message.reply_to, ""];
    if (message.type === "token") {
      reply += message.content;
      seen.replies.set(answering, reply);
      seen.tokens++;
    }
  });
  onTestFinished(() => client.close());
  return seen;
}

it(`keeps every promised word through ${KILLS} kills (seed ${SEED})`, {
  timeout: 60_000 + KILLS * 5000,
}, async () => {
  const scratch = scratchHome();
  const home = locateHome(scratch.env);
  const asked: { text: string; life: number }[] = [];
  const xai = await startXai({
    apiKey: null,
    defaultReply({ context, headers }) {
      const text = context
        .findLast(({ role }) => role === "user")
        .text.match(/message \d+/g)
        .at(-1);
      asked.push({ text, life: Number(headers.authorization.split("-").at(-1)) });
      return { text: replyTo(text), delayMs: 1 };
    },
  });

  let hearth: ReturnType<typeof spawn>;
  let admitted: { host: string; port: number } | undefined;
  let startUpMs = 0;
  const readLog = () => readJsonLines(home.conversation, turnSchema);
  const kill = async () => {
    admitted = undefined;
    expect(hearth.exitCode, "the hearth ended by itself").toBeNull();
    hearth.kill("SIGKILL");
    await once(hearth, "exit");
    await until(() => frontends.every(({ connected }) => !connected));
  };
  onTestFinished(async () => {
    if (hearth.kill("SIGKILL")) await once(hearth, "exit");
    await xai.close();
    scratch.remove();
  });

  const frontends = [0, 1, 2].map(() => watchedFrontend(() => until(() => admitted).then(() => admitted)));
  /** The life of the hearth in which each message was first promised to be safe. */
  const promisedIn = new Map<string, number>();

  function start(life: number) {
    for (const id of frontends.flatMap(({ promised }) => [...promised])) {
      if (!promisedIn.has(id)) promisedIn.set(id, life - 1);
    }
    // The key tells the double which life is asking.
    const env = {
      ...scratch.env,
      APP_AUTH_TOKEN: TOKEN,
      XAI_BASE_URL: xai.baseUrl,
      XAI_API_KEY: `xai-life-${life}`,
    };
    hearth = spawn(process.execPath, [MAIN, "hearth"], { env, stdio: "ignore" });
  }

  async function admit() {
    const began = performance.now();
    await until(() => runningHearth(home)?.port);
    startUpMs = performance.now() - began;
    // Checked before anyone can reconnect, since a resend would hide the loss.
    const logged = new Set(readLog().map(({ id }) => id));
    expect(
      [...promisedIn.keys()].filter((id) => !logged.has(id)),
      "promised and lost",
    ).toEqual([]);
    await resendBlindly(
      runningHearth(home),
      readLog()
        .filter(({ role }) => role === "user")
        .slice(-3),
    );
    admitted = runningHearth(home);
    await until(() => frontends.every(({ connected }) => connected));
  }

  let count = 0;
  const plans = fc.sample(plan, { seed: SEED, numRuns: KILLS, unbiased: true });
  for (const [life, { early, sends, progress, pauseMs }] of plans.entries()) {
    start(life);
    if (early && life > 0) {
      await sleep((startUpMs * early) / 100);
      await kill();
      continue;
    }
    await admit();
    const due = frontends[0].tokens + (sends.length * WORDS * progress) / 100;
    const sending = (async () => {
      for (const { from, pauseMs } of sends) {
        const text = `message ${count++}`;
        frontends[from].sent.push({ id: frontends[from].client.send({ content: text }), text });
        await sleep(pauseMs);
      }
    })();
    await until(() => frontends[0].tokens >= due);
    await sleep(pauseMs);
    await kill();
    await sending;
  }

  start(KILLS);
  await admit();
  await until(() => frontends.every(({ client }) => client.unsent().length === 0));
  await until(async () => (await frontends[0].client.command({ name: "status" })).state === "idle");
  const log = readLog();
  await until(() => frontends.every(({ turns }) => turns.length >= log.length));

  const ids = log.map(({ id }) => id);
  const questions = log.filter(({ role }) => role === "user");
  const answers = new Map(log.filter(({ role }) => role === "agent").map((turn) => [turn.reply_to, turn]));
  expect(readFileSync(home.conversation, "utf8").split("\n")).toHaveLength(log.length + 1);
  expect(questions).toHaveLength(count);
  expect(questions.length + answers.size, "a question was answered twice").toBe(log.length);

  for (const { sent, promised, turns, replies, errors } of frontends) {
    const mine = new Set(sent.map(({ id }) => id));
    expect(errors).toEqual([]);
    expect(questions.filter(({ id }) => mine.has(id)).map(({ id, text }) => ({ id, text }))).toEqual(sent);
    expect(turns, "the turns that a frontend was shown").toEqual(ids);
    const others = [...promised].filter((id) => !mine.has(id));
    expect(
      ids.filter((id) => others.includes(id)),
      "the order of the queue",
    ).toEqual(others);
    for (const [id, shown] of replies) expect(answers.get(id)?.text.slice(0, shown.length)).toBe(shown);
  }

  for (const [id, answer] of answers) {
    const question = log[ids.indexOf(answer.id) - 1];
    const whole = replyTo(question.text).join("");
    expect(question.id).toBe(id);
    expect(answer.text).toBe(answer.interrupted ? whole.slice(0, answer.text.length) : whole);
  }

  expect(new Set(asked.map(({ text }) => text)).size, "a message went to the model twice").toBe(asked.length);
  const idOf = new Map(questions.map(({ id, text }) => [text, id]));
  const rerun = asked.filter(({ text, life }) => life > (promisedIn.get(idOf.get(text)) ?? life));
  expect(rerun, "asked again after a restart").toEqual([]);

  const cut = [...answers.values()].filter(({ interrupted }) => interrupted).length;
  expect(cut, "no kill fell inside a reply").toBeGreaterThan(0);
  console.info(`${KILLS} kills, ${count} messages, ${answers.size - cut} whole replies, ${cut} cut off.`);
});
