import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { claimHearth, runningHearth } from "@mnemo/home/internal";
import { expect, it, onTestFinished } from "vitest";
import { installation, installationWithXai } from "./support/mnemo.js";

it("adds events with and without a hearth, and calls no model until the user speaks", async () => {
  const { run, home, xai, listening } = await installationWithXai();
  expect((await run(["notify", "Backup", "failed"])).exitCode).toBe(0);
  expect(runningHearth(home)).toBeUndefined();
  run(["hearth"]);
  await listening();
  expect((await run(["notify", "--source", "door", "-"], { input: "Parcel came" })).exitCode).toBe(0);
  expect(xai.requests).toEqual([]);
  await run(["-p", "Anything new?"]);
  expect(JSON.stringify(xai.requests[0].context)).toMatch(/Backup failed.*door.*Parcel came.*Anything new/);
});

it("keeps a recipe's note when the hearth dies as it is told", async () => {
  const { run, home } = installation({ APP_AUTH_TOKEN: "token-of-the-dying-hearth" });
  const dying = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(dying, "listening");
  const claim = claimHearth(home);
  onTestFinished(() => {
    claim.release();
    dying.close();
  });
  claim.publish({ host: "127.0.0.1", port: dying.address().port });
  writeFileSync(home.path("tea.yaml"), "steps: [{ id: brew, type: bash, command: echo Oolong }]");
  expect((await run(["recipe", "run", "tea.yaml"])).stderr).not.toContain("not told");
  for (const file of ["inbox.jsonl", "observations.jsonl"])
    expect(readFileSync(home.path(file), "utf8")).toContain("Oolong");
});

it("takes blank text for a misuse", async () => {
  expect((await installation().run(["notify", ""])).exitCode).toBe(2);
});
