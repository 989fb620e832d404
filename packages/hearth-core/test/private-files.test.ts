import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { privateKey, TOKENS } from "../../../test/support/credentials.js";
import { ofType, setUp } from "./support.js";
import { AUTO, calling, consent, finished, resultsOf, workspaceOf } from "./tool-support.js";

async function withFiles(files, config = "") {
  const world = await setUp({ config });
  const work = await workspaceOf(world);
  const save = (name, text) => {
    mkdirSync(dirname(join(work, name)), { recursive: true });
    writeFileSync(join(work, name), text);
  };
  for (const [name, text] of Object.entries(files)) save(name, text);
  /** One turn, with nobody to ask. */
  const turn = async (...calls) => {
    world.xai.script(...calls, "Done.");
    const frontend = await world.join();
    return frontend.say("Go on");
  };
  const results = async (...calls) => resultsOf(await turn(...calls));
  const stored = () =>
    readdirSync(world.home.dir, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), "latin1"))
      .join();
  const sent = () => JSON.stringify(world.asked().map(({ body }) => body));
  return {
    world,
    work,
    save,
    turn,
    results,
    stored,
    sent,
    text: (name) => readFileSync(join(work, name), "utf8"),
  };
}

const read = (path, more = {}) => calling("read_file", { path, ...more });
const write = (path, content) => calling("write_file", { path, content });
const edit = (path, old_text, new_text) => calling("edit_file", { path, old_text, new_text });
const saying = (pattern) => expect.stringMatching(pattern);

it("replaces a file only when the model has read all of it as it stands", async () => {
  const { world, save, results, text } = await withFiles({ "list.txt": "leeks\noats\n" }, AUTO);
  const replace = write("list.txt", "tea\n");
  expect(
    await results(replace, read("list.txt", { limit: 1 }), replace, read("list.txt", { line: 2 })),
  ).toEqual([saying(/have not seen/), saying(/leeks/), saying(/Read on from line 2/), saying(/oats/)]);

  save("list.txt", "leeks\noats\nthe user's own\n");
  // Neither the model's own edit nor a sub-agent's reading shows it the user's line.
  const delegated = [calling("subagent", { prompt: "Look" }), read("list.txt"), "Fine."];
  expect((await results(edit("list.txt", "oats", "rye"), ...delegated, replace)).at(-1)).toMatch(
    /changed since you read it/,
  );
  expect(text("list.txt")).toBe("leeks\nrye\nthe user's own\n");

  await results(read("list.txt"));
  expect(await results(edit("list.txt", "rye", "oats"), replace, write("list.txt", "milk\n"))).toEqual(
    Array(3).fill(saying(/^Changed/)),
  );
  await world.restart();
  expect(await results(replace)).toEqual([saying(/have not seen/)]);
  expect(text("list.txt")).toBe("milk\n");
});

it("opens no credential file without a yes, in auto mode and under a wide rule", async () => {
  const files = {
    ".env": "DB=otter-one\n",
    ".ssh/work": "otter-two\n",
    "live.cfg": "otter-three\n",
    ".env.example": "DB=otter\n",
  };
  const { work, results, sent } = await withFiles(files, `${AUTO}allow = ["read_file", "*(/*)"]`);
  symlinkSync(join(work, ".env"), join(work, "notes.txt"));
  const denied = await results(
    read(".env"),
    read("notes.txt"),
    read(".ssh/work"),
    calling("grep", { pattern: ".", path: ".env" }),
    edit(".env", "DB=o", "x"),
    edit(".env", "DB=z", "x"),
  );
  expect(denied).toEqual(Array(6).fill(saying(/nobody could be asked/)));
  expect(await results(calling("grep", { pattern: "otter" }))).toEqual([
    ".env.example:1:DB=otter\nlive.cfg:1:otter-three\n[Credential files not searched: 2, such as .env, .ssh/work. Naming one asks the user.]",
  ]);
  expect(sent()).not.toMatch(/otter-(one|two)/);
});

it("gives the model a credential file after a yes, less its tokens, and keeps none of it", async () => {
  const { world, work, results, sent, stored } = await withFiles({
    ".env": `DB=otter-one\nGH=${TOKENS.github}\n`,
  });
  const frontend = await world.join({ answers: true });
  world.xai.script(read(".env"), "Done.");
  frontend.send({ type: "message", content: "Look" });
  expect(await consent(frontend, "session")).toMatchObject({
    rule: `read_file(${work}/.env)`,
    warning: saying(/provider/),
  });
  expect(ofType(await finished(frontend), "notice")).toMatchObject([{ code: "secret_removed" }]);
  expect(await results(read(".env"))).toEqual(["1\tDB=otter-one\n2\tGH=[redacted]"]);
  const edited = results(edit(".env", "otter-one", "otter-two"));
  expect((await consent(frontend, "once")).diff).toContain("+DB=otter-two");
  expect(await edited).toEqual([saying(/^Changed/)]);
  await world.restart();
  expect(sent()).toContain("otter-one");
  expect(sent()).not.toContain(TOKENS.github);
  expect(stored()).not.toContain("otter");
});

it("takes tokens and keys out of results, messages and replies, and says so", async () => {
  const key = privateKey();
  const { world, turn, sent, stored } = await withFiles({ "deploy.txt": `${TOKENS.npm}\n${key}` });
  const calls = [
    read("deploy.txt"),
    read("deploy.txt", { line: 4 }),
    calling("grep", { pattern: "^\\S{64}$" }),
  ];
  expect(ofType(await turn(...calls), "notice")).toMatchObject(Array(3).fill({ code: "secret_removed" }));

  world.xai.script(`The picture shows ${TOKENS.xai} in red.`);
  const frontend = await world.join();
  const attachments = [{ name: "a.txt", mime: "text/plain", base64: btoa(TOKENS.slack) }];
  frontend.send({ type: "message", content: `Use ${TOKENS.stripe}`, attachments });
  expect(ofType(await finished(frontend), "notice").map(({ message }) => message)).toEqual([
    saying(/^Your message held/),
    saying(/^Your attachment held/),
  ]);
  const everywhere = sent() + stored() + JSON.stringify(frontend.received);
  for (const secret of [TOKENS.npm, TOKENS.xai, TOKENS.slack, TOKENS.stripe, key.split("\n")[2]])
    expect(everywhere).not.toContain(secret);
});

it("never writes [redacted] in place of a value unasked", async () => {
  const { results, text } = await withFiles({ "app.ini": `port=1\ntoken=${TOKENS.github}\n` }, AUTO);
  const [, ...outcomes] = await results(
    read("app.ini"),
    write("app.ini", "port=2\ntoken=[redacted]\n"),
    edit("app.ini", "1\ntoken=[redacted]", "2\ntoken=[redacted]"),
    write("copy.ini", "token=[redacted]\n"),
    calling("shell", { command: "echo 'token=[redacted]' > app.ini" }),
    edit("app.ini", "port=1", "port=2"),
  );
  const [refused, asks] = [saying(/stands for a secret/), saying(/nobody could be asked/)];
  expect(outcomes).toEqual([refused, refused, asks, asks, saying(/^Changed/)]);
  expect(text("app.ini")).toBe(`port=2\ntoken=${TOKENS.github}\n`);
});
