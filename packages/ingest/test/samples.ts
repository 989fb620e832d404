import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { loadSettings } from "@mnemo/home";
import { onTestFinished } from "vitest";
import { ZipFile } from "yazl";
import { scratchHome } from "../../memory/test/scratch.js";
import { importHistory } from "../src/index.js";

const START = Date.UTC(2024, 2, 10);

/** Each message is `[id, parent, sender, text, more]`, a minute after the one before. */
export const grok = (id, messages, head = {}) => ({
  conversation: { id, user_id: "account-1", create_time: "2024-03-10T00:00:00.805085Z", ...head },
  responses: messages.map(([_id, parent_response_id, sender, message, more], index) => ({
    response: {
      _id,
      parent_response_id,
      sender,
      message,
      create_time: { $date: { $numberLong: String(START + index * 60_000) } },
      ...more,
    },
    share_link: null,
  })),
});

export const chatGpt = (id, messages, head = {}) => ({
  id,
  title: null,
  create_time: START / 1000,
  mapping: Object.fromEntries([
    ["root", { id: "root", parent: null, message: null }],
    ...messages.map(([id, parent, role, parts, more], index) => {
      const content = { content_type: "text", parts: [parts].flat() };
      const message = { id, author: { role }, create_time: START / 1000 + index * 60, content, ...more };
      return [id, { id, parent, message }];
    }),
  ]),
  ...head,
});

export const claude = (uuid, messages) => ({
  uuid,
  account: { uuid: "account-1" },
  created_at: "2024-03-10T00:00:00.000000Z",
  chat_messages: messages.map(([uuid, parent_message_uuid, sender, text, more], index) => ({
    uuid,
    parent_message_uuid,
    sender,
    text,
    created_at: new Date(START + index * 60_000).toISOString(),
    ...more,
  })),
});

/** A conversation of one question, with the name of the conversation for its id and text. */
export const short = (name) => chatGpt(name, [[name, "root", "user", name]]);

const bytesOf = (content) =>
  Buffer.isBuffer(content)
    ? content
    : Buffer.from(typeof content === "string" ? content : JSON.stringify(content));

export function zipOf(files, options = {}) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files)) zip.addBuffer(bytesOf(content), name, options);
  zip.end(options);
  return buffer(zip.outputStream);
}

export function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), "mnemo-outside-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytesOf(content));
  }
  return folder;
}

export const fileOf = (content) => join(folderOf({ export: content }), "export");

export function setUp(config = "") {
  const home = scratchHome();
  writeFileSync(home.config, config);
  const importFrom = (from) => importHistory(home, loadSettings(home), { from });
  const turns = () =>
    readFileSync(home.path("imported.jsonl"), "utf8")
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
  return {
    home,
    importFrom,
    add: (content) => importFrom(fileOf(content)),
    turns,
    texts: () => turns().map(({ text }) => text),
  };
}
