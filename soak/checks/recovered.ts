import type { HearthMessage } from "@mnemo/ipc-protocol";
import { Frontend } from "../load/frontend.js";
import { type Intent, SERVERS } from "../load/words.js";
import { until } from "../wait.js";
import type { Ending } from "../world/processes.js";
import type { World } from "../world/world.js";
import { readLog } from "./kept.js";

/** A tunnel that has been killed again and again rests for two minutes. */
const RETURN_MS = 150_000;
/** A service may refuse to start for these reasons, but not give up once it serves. */
const REFUSAL = /^mnemo: .*(disk is full|limit on file size|already running)/im;
const SERVING = /listening on|Serving "/;
const STACK = /^\s+at .*:\d+:\d+\)?$/m;

function crashed({ name, code, signal, killed, output }: Ending): boolean {
  if (STACK.test(output)) return true;
  if (killed || signal) return !killed;
  if (name === "import" || name === "recipe") return code !== 0 && code !== 1;
  return name !== "stop command" && (SERVING.test(output) || !REFUSAL.test(output));
}

/** The processes that ended although no fault was aimed at them. */
export function crashes({ processes, witness }: World): string[] {
  const fallen = [...witness.hearths].slice(0, -1).filter((pid) => !witness.endedHearths.has(pid));
  return [
    ...processes.endings
      .filter(crashed)
      .map(
        ({ name, code, signal, output }) => `The ${name} ended with ${signal ?? code}: ${output.slice(-300)}`,
      ),
    ...fallen.map((pid) => `The hearth with process id ${pid} ended by itself.`),
  ];
}

/** With the faults over and nothing restarted by hand, a new frontend must find every part at work. */
export async function tryEverything({ home, wire, secrets, witness, model }: World): Promise<string[]> {
  model.troubles.length = 0;
  const seat = { name: "last", port: wire.port, token: secrets.APP_AUTH_TOKEN, answers: true };
  const frontend = await Frontend.join({ ...seat, report: (report) => witness.hear(report) });
  const heard: HearthMessage[] = [];
  frontend.client.on("message", (message) => heard.push(message));

  async function uses(server: Intent): Promise<boolean> {
    const id = frontend.type("Is all well?", server);
    const about = (type: string): number =>
      heard.findIndex((message) => message.type === type && "reply_to" in message && message.reply_to === id);
    await until(() => about("done") >= 0);
    const reply = heard.slice(about("status"), about("done") + 1);
    return (
      reply.some((message) => message.type === "tool_result" && message.ok) &&
      reply.some((message) => message.type === "done" && message.outcome === "complete")
    );
  }

  let trouble = "";
  async function finds({ id, text }: { id: string; text: string }): Promise<boolean> {
    const search = frontend.client.command({ name: "search", query: text, limit: 20 });
    const { hits, degraded } = await search.catch((error: Error) => ({ hits: [], degraded: error.message }));
    trouble = degraded ?? "It gives no reason.";
    return !degraded && hits.some((hit) => hit.id === id);
  }

  const faults: string[] = [];
  for (const server of SERVERS) {
    if (!(await until(() => uses(server), { everyMs: 2000, timeoutMs: RETURN_MS })))
      faults.push(`The server "${server}" does not work.`);
  }
  const questions = readLog(home).filter(({ role, text }) => role === "user" && / n\d+/.test(text));
  for (const turn of questions.filter((_, at) => at === 0 || at === questions.length - 1)) {
    if (!(await until(() => finds(turn), { everyMs: 1000 })))
      faults.push(`Search misses ${turn.id}. ${trouble}`);
  }
  // An event must wait for the user, and not wake the model in the quiet that follows.
  await frontend.client.command({ name: "notify", text: "The soak is over." });
  return faults;
}
