import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { MnemoError, startWorker } from "@mnemo/home/internal";
import { expect, it } from "vitest";
import { eventually, installation, MAIN } from "./support/mnemo.js";

function startIndexer(turns: number, script = "indexer.js") {
  const { home } = installation();
  const index = home.path("index", "recall.sqlite");
  mkdirSync(home.dir, { recursive: true });
  writeFileSync(home.conversation, '{"role":"user","text":"Tea"}\n'.repeat(turns));
  const ended = (reason: string) => new MnemoError(reason, { code: "ended", hint: "" });
  const { call, child, close } = startWorker(new URL(script, pathToFileURL(MAIN)), home, {}, ended);
  const outcome = call.index(home.conversation, index).catch((error) => error);
  return { home, index, call, outcome, child, close };
}

it.each([
  { parent: "stays", indexes: true },
  { parent: "goes while it loads", indexes: false },
])("the indexer, when its parent $parent", async ({ indexes }) => {
  const { index, outcome, child } = startIndexer(1);
  if (indexes) await outcome;
  child.disconnect();
  const [code] = await once(child, "exit");
  expect([code, existsSync(index)]).toEqual([0, indexes]);
});

it("the indexer ends quietly when its parent goes while it works", async () => {
  const { index, child } = startIndexer(30_000);
  const exited = once(child, "exit");
  await eventually(() => expect(existsSync(index)).toBe(true));
  child.disconnect();
  expect(await exited).toEqual([0, null]);
});

it("a call rejects when its worker is killed, or has no script", async () => {
  const { outcome, child } = startIndexer(30_000);
  child.kill("SIGKILL");
  expect(await outcome).toMatchObject({ code: "ended", message: "SIGKILL" });
  expect(await startIndexer(1, "missing.js").outcome).toMatchObject({
    code: "ended",
    message: "exit code 1",
  });
});

it("an error in a worker keeps its code and hint", async () => {
  const { home, index, call, outcome, close } = startIndexer(1);
  await outcome;
  const error = await call.index(home.dir, index).catch((error) => error);
  await close();
  expect(error).toBeInstanceOf(MnemoError);
  expect(error).toMatchObject({ code: "bad_path", hint: expect.stringMatching(/\w/) });
});
