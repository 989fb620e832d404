// A process that holds ten frontends. Arguments: its name, the seed and the port. Any message makes it fall silent.
import { setMaxListeners } from "node:events";
import { locateHome, readSecrets } from "@mnemo/home/internal";
import { Random } from "../random.js";
import { pause } from "../wait.js";
import { call } from "./call.js";
import { Frontend } from "./frontend.js";
import type { Report } from "./report.js";
import { INTENTS, sentence } from "./words.js";

const FRONTENDS = 10;
const LONGEST_QUEUE = 3;
/** With five crowds, this makes about one action a second, and a call every five. */
const LONGEST_PAUSE_MS = { typing: 100_000, calling: 40_000 };

const [crowd = "", seed = "", port = ""] = process.argv.slice(2);
const token = readSecrets(locateHome()).APP_AUTH_TOKEN ?? "";
const report = (news: Report): void => void process.send?.(news);
const hushed = new AbortController();
setMaxListeners(0, hushed.signal);
process.on("message", () => hushed.abort());

/** People hold back when many messages wait, so a slow machine is not buried. Some type while the hearth is away. */
const hasRoom = ({ client }: Frontend): Promise<boolean> =>
  client.command({ name: "status" }).then(
    ({ queued }) => queued < LONGEST_QUEUE,
    () => frontends.every(({ client }) => client.unsent().length === 0),
  );

async function type(frontend: Frontend, random: Random): Promise<void> {
  while (await pause(random.between(0, LONGEST_PAUSE_MS.typing), hushed.signal)) {
    if (!(await hasRoom(frontend))) continue;
    if (random.oneIn(5)) frontend.client.command({ name: "search", query: sentence(random) }).catch(() => {});
    // Several at once have to queue, and so to keep their order.
    for (let left = random.oneIn(4) ? 3 : 1; left > 0; left--) {
      const pasted = random.oneIn(10) ? ` ${token}` : "";
      const id = frontend.type(sentence(random) + pasted, random.oneIn(3) ? "talk" : random.pick(INTENTS));
      if (random.oneIn(20)) setTimeout(() => frontend.client.cancel(id), random.between(0, 200));
    }
  }
}

async function speak(frontends: Frontend[], random: Random): Promise<void> {
  while (await pause(random.between(0, LONGEST_PAUSE_MS.calling), hushed.signal))
    await call(random.pick(frontends));
}

const random = new Random(seed).fork(crowd);
const frontends = await Promise.all(
  Array.from({ length: FRONTENDS }, (_, seat) =>
    Frontend.join({ name: `${crowd}-${seat}`, port: Number(port), token, answers: seat === 0, report }),
  ),
);
await Promise.all([
  ...frontends.map((frontend) => type(frontend, random.fork(frontend.seat.name))),
  speak(frontends, random),
]);
process.send?.("silent");
