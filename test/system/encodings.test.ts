import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { installation, installationWithXai } from "../support/mnemo.js";

const log = (...texts) =>
  texts
    .map(
      (text, id) => `${JSON.stringify({ id: `t${id}`, role: "user", text, ts: "2026-03-10T12:00:00Z" })}\r\n`,
    )
    .join("");
const forget = (words) => ["memory", "forget", "--matching", words, "--yes"];

it("opens a log that was saved as UTF-16 with a mark, and forgets in the original that it keeps", async () => {
  const { home, run, turns } = await installationWithXai();
  writeFileSync(home.conversation, `\ufeff${log("Zoë has quokka7731", "Tea at the café")}`, "utf16le");
  expect(await run(["-p", "Hello"])).toMatchObject({ exitCode: 0 });
  const original = home.path(readdirSync(home.dir).find((name) => name.includes(".utf16-")));
  expect(readFileSync(original, "utf16le")).toContain("quokka7731");

  expect(await run(forget("quokka7731"))).toMatchObject({ exitCode: 0 });
  expect(readFileSync(original, "utf16le")).toMatch(/^\ufeff\{"id":"t1".*Tea at the café.*\r\n$/);
  expect(turns().map(({ text }) => text)).toEqual(["Tea at the café", "Hello", "You said: Hello"]);
});

it("refuses a UTF-16 log that has no mark, and adds nothing to it", async () => {
  const { home, run } = await installationWithXai();
  const saved = Buffer.from(log("Tea at four"), "utf16le");
  writeFileSync(home.conversation, saved);
  const { exitCode, stderr } = await run(["-p", "Hello"]);
  expect(stderr).toMatch(/conversation\.jsonl.*UTF-16 without a byte-order mark.*Save the file as UTF-8/s);
  expect([exitCode, readFileSync(home.conversation)]).toEqual([1, saved]);
});

it("forgets in the log, and names a copy that has no mark until it is gone", async () => {
  const { home, run } = installation();
  const copy = `${home.conversation}.utf16-1a2b`;
  writeFileSync(home.conversation, log("Code quokka7731", "Tea at four"));
  writeFileSync(copy, log("Code quokka7731"), "utf16le");
  const { exitCode, stderr } = await run(forget("quokka7731"));
  expect(stderr).toMatch(/utf16-1a2b.*UTF-16 without a byte-order mark/);
  expect(exitCode).toBe(1);
  expect(readFileSync(home.conversation, "utf8")).not.toContain("quokka7731");
  rmSync(copy);
  expect(await run(forget("quokka7731"))).toMatchObject({ exitCode: 0 });
});

it("names a Latin-1 log that may hold the words, and forgets them once it is UTF-8", async () => {
  const { home, run } = installation();
  const text = log("Meet Zoë Müller", "Tea at four");
  writeFileSync(home.conversation, text, "latin1");
  expect(await run(forget("Jürgen"))).toMatchObject({ exitCode: 0 });
  expect(await run(forget("Müller"))).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/conversation\.jsonl has a line that is not UTF-8/),
  });
  // In a UTF-8 file, U+FFFD is only a character.
  writeFileSync(home.conversation, log("M\ufffdller"));
  expect(await run(forget("Müller"))).toMatchObject({ exitCode: 0 });
  writeFileSync(home.conversation, text);
  expect(await run(forget("Müller"))).toMatchObject({ exitCode: 0 });
  expect(readFileSync(home.conversation, "utf8")).toMatch(/^\{"id":"t1".*Tea at four.*\r\n$/);
});
