import { fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { eventually, installation, MAIN } from "./support/mnemo.js";

it.each([
  { parent: "stays", indexes: true },
  { parent: "goes while it loads", indexes: false },
])("the indexer, when its parent $parent", async ({ indexes }) => {
  const { home, env } = installation();
  const index = home.path("index", "recall.sqlite");
  mkdirSync(home.dir, { recursive: true });
  writeFileSync(
    home.conversation,
    '{"role":"user","text":"Tea","ts":"2026-03-10T12:00:00Z","mode":"text"}\n',
  );
  const child = fork(join(dirname(MAIN), "indexer.js"), [home.conversation, index], { env, execArgv: [] });
  if (!indexes) child.disconnect();
  const [code] = await once(child, "exit");
  expect([code, existsSync(index)]).toEqual([0, indexes]);
});

it("the indexer ends quietly when its parent goes while it works", async () => {
  const { home, env } = installation();
  const index = home.path("index", "recall.sqlite");
  writeFileSync(home.conversation, '{"role":"user","text":"Tea"}\n'.repeat(30_000));
  const child = fork(join(dirname(MAIN), "indexer.js"), [home.conversation, index], { env, execArgv: [] });
  const exited = once(child, "exit");
  await eventually(() => expect(existsSync(index)).toBe(true));
  child.disconnect();
  expect(await exited).toEqual([0, null]);
});
