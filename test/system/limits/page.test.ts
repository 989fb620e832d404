import { once } from "node:events";
import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { callingHearth } from "../../support/calling.js";
import { expectModestPeak, jsonOf, MiB, textOf, times } from "../../support/limits.js";
import { eventually } from "../../support/mnemo.js";

const PNG = Buffer.from("89504e470d0a1a0a", "hex");
const image = (bytes) => Buffer.concat([PNG], bytes);

/** The socket of a page that has signed in, with no browser. */
async function pageOf(run) {
  const web = run(["web", "--port", "0"]);
  const link = new URL(String(await once(web.stdout, "data")).trim());
  const entered = await fetch(link);
  const [cookie] = entered.headers.get("set-cookie").split(";");
  const [, token] = /data-key="(.*?)"/.exec(await entered.text());
  const socket = new WebSocket(`ws://${link.host}/ipc`, { headers: { origin: link.origin, cookie } });
  onTestFinished(() => socket.terminate());
  const heard = [];
  socket.on("error", () => {}).on("message", (data) => heard.push(...String(data).trim().split("\n")));
  await once(socket, "open");
  socket.send(JSON.stringify({ type: "connect", token }));
  let asked = 0;
  /** The line that answers a message, or the text that `write` makes of it. */
  function ask({ type, ...fields }, write = JSON.stringify) {
    const id = `asked-${asked++}`;
    heard.length = 0;
    socket.send(write({ type, id, ...fields }));
    const answers = (line) => /^\{"type":"(ack|result|error)"/.test(line) && line.includes(`"${id}"`);
    return eventually(() => heard.find(answers) ?? expect.unreachable(`No answer to ${type}`));
  }
  return { ask, socket, pid: web.pid };
}

it("holds the limits on what a page sends and opens", async () => {
  const { run, work, pid, home, until } = await callingHearth();
  const page = await pageOf(run);
  const command = (name, fields) => page.ask({ type: "command", command: { name, ...fields } });
  function read(bytes) {
    writeFileSync(`${work}/opened`, textOf(bytes));
    return command("file_read", { path: `${work}/opened` });
  }
  const write = (bytes) => command("file_write", { path: `${work}/${bytes}`, text: textOf(bytes) });
  const line = (bytes) => page.ask({ type: "notify", text: "Rain" }, (event) => jsonOf(bytes, event));
  const attach = (count) => {
    const base64 = (n) => image(Math.floor(10e6 / 16) - n).toString("base64");
    const attachments = times(count, (n) => ({ name: `${n}.png`, mime: "image/png", base64: base64(n) }));
    return page.ask({ type: "message", content: "Look", attachments });
  };

  for (const [limit, attempt, refusal] of [
    [5 * MiB, read, /5242881 bytes, and the limit is 5242880/],
    [5 * MiB, write, /5242881 bytes, and the limit is 5242880/],
    [16 * MiB, line, /16 MiB.*line_bytes/],
    [200, (n) => command("turns", { ids: times(n, String) }), /ids.*200/],
    [50, (around) => command("turns", { ids: ["a"], around }), /around.*50/],
    [16, attach, /attachments.*16/],
  ]) {
    expect((await attempt(limit)).slice(0, 300)).toMatch(/^\{"type":"(ack|result)"/);
    expect(await attempt(limit + 1)).toMatch(refusal);
  }
  await until(({ state }) => state === "idle");
  expect(readdirSync(home.path("attachments"))).toHaveLength(16);
  expect(statSync(`${work}/${5 * MiB}`).size).toBe(5 * MiB);

  const path = `${work}/many`;
  mkdirSync(path);
  for (let n = 0; n < 2000; n++) writeFileSync(`${path}/${n}`, "");
  expect(await command("files", { path })).toMatch(/"more":(0|false)/);
  writeFileSync(`${path}/last`, "");
  expect(await command("files", { path })).toMatch(/"more":(1|true)/);
  expectModestPeak(page.pid);
  expectModestPeak(pid);
});

it("holds the limits on what the command attaches and is piped", async () => {
  const { run, work, pid, turns } = await callingHearth();
  const attaching = (make) => (bytes) => {
    writeFileSync(`${work}/${bytes}`, make(bytes));
    return run(["-p", "Look", "--attach", `${work}/${bytes}`]);
  };
  for (const [limit, attempt, refusal] of [
    [10 * MiB, attaching(image), /10 MiB for an image/],
    [MiB, attaching(textOf), /1 MiB for text/],
    [MiB, (bytes) => run([], { input: textOf(bytes) }), /message_bytes/],
  ]) {
    const [at, past] = await Promise.all([attempt(limit), attempt(limit + 1)]);
    expect(at.exitCode, at.stderr).toBe(0);
    expect(past).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(refusal) });
  }
  expect(turns().filter(({ role }) => role === "user")).toHaveLength(3);
  expectModestPeak(pid);
});
