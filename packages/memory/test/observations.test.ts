import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { eraseSteps } from "../src/forget/erasers.js";
import { erasureOf } from "../src/forget/erasure.js";
import { makePlan } from "../src/forget/plan.js";
import { select } from "../src/forget/select.js";
import { logStores, Observations } from "../src/internal.js";
import { jsonLines, scratchHome } from "./scratch.js";

it("records a gateway's start at most once an hour", async () => {
  const observations = new Observations(scratchHome());
  for (let minute = 0; minute < 90; minute += 10) {
    for (const label of ["files", "wiki"])
      await observations.addGatewayStart(label, new Date(minute * 60_000));
  }
  expect(observations.latest().map(({ ts }) => Date.parse(ts) / 60_000)).toEqual([60, 60, 0, 0]);
});

it("loses one that was written while its turn was being forgotten", async () => {
  const home = scratchHome();
  writeFileSync(home.conversation, jsonLines([{ id: "t1", role: "user", text: "My quillwort is wilting." }]));
  const request = { ids: ["t1"] };
  const { ids, traces } = await makePlan(home, logStores, request, await select(home, request, []));
  const observations = new Observations(home);
  await observations.add({ kind: "note", text: "A plant is ill.", turns: ["t1"] });
  await observations.add({ kind: "note", text: "It rains.", turns: ["t2"] });
  for (const step of eraseSteps(home, logStores)) await step.erase?.(erasureOf(home, ids, traces));
  expect(observations.latest()).toMatchObject([{ text: "It rains." }]);
});
