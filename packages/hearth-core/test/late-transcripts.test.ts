import { connectHearth } from "@mnemo/ipc-protocol/node";
import { expect, it, onTestFinished } from "vitest";
import { jsonLines, setUp, TOKEN } from "./support.js";

const HOUR_MS = 3_600_000;

it("dates a turn that waited by when it was spoken, and keeps the log's times in order", async () => {
  const world = await setUp({ env: { MNEMO_EMBEDDER: "none" } });
  const client = connectHearth({ host: "127.0.0.1", port: world.hearth.port, token: TOKEN });
  onTestFinished(() => client.close());
  const start = Date.now();
  for (const hours of [48, 24, 72, 0])
    client.transcribe({ id: `said-${hours}`, role: "user", text: "Tea." }, start - hours * HOUR_MS);
  await client.command({ name: "status" });
  const ages = jsonLines(world.home.conversation).map(({ ts }) => Math.abs(start - Date.parse(ts)));
  expect(ages.map((age) => Math.round(age / HOUR_MS))).toEqual([48, 24, 24, 0]);
});
