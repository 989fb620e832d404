import { readFileSync, writeFileSync } from "node:fs";
import { startHearth } from "@mnemo/hearth-core";
import { ensureToken, expandTilde, loadSettings, openHome } from "@mnemo/home/internal";
import { connectHearth } from "@mnemo/ipc-protocol/node";
import { findHearth } from "@mnemo/ops/hearth";
import { runChat } from "@mnemo/terminal";
import { scratchHome, startXai } from "@mnemo/testkit";
import { onTestFinished } from "vitest";
import { readAttachment } from "../../../cli/src/chat/attachments.js";
import { HeadlessTerminal, KEY } from "./terminal.js";

/** Opens the chat on a real hearth that talks to the xAI double. */
export async function openChat({
  columns = 80,
  rows = 30,
  key = true,
  env = {},
  log = [],
  config = "",
  revives = true,
  permissions = undefined,
} = {}) {
  const scratch = scratchHome();
  const xai = await startXai();
  const home = openHome({
    ...scratch.env,
    XAI_BASE_URL: xai.baseUrl,
    XAI_API_KEY: key ? xai.apiKey : "",
    ...env,
  });
  writeFileSync(
    home.conversation,
    log.map((turn) => `${JSON.stringify({ mode: "text", ...turn })}\n`).join(""),
  );
  writeFileSync(home.config, config);
  const token = await ensureToken(home, "APP_AUTH_TOKEN");

  const hearth = {
    starts: 0,
    running: undefined,
    async start() {
      hearth.starts++;
      hearth.running = await startHearth({ home, version: "0.0.0", log() {} });
    },
    stop: () => hearth.running.stop(),
  };
  const clients = [];
  const connect = (person?: string, flags = {}) => {
    const address = () => ({ host: "127.0.0.1", port: hearth.running.port });
    clients.push(connectHearth({ token, person, address, answers: true, ...flags }));
    return clients.at(-1);
  };

  await hearth.start();
  const terminal = new HeadlessTerminal(columns, rows);
  const revive = revives ? hearth.start : () => Promise.reject(new Error("It is elsewhere."));
  const target = await findHearth(home);
  const client = connect(undefined, { permissions });
  const host = {
    env: home.env,
    startHearth: revive,
    spoken: target.trackSpoken(client),
    audioSettings: () => loadSettings(home).audio,
    expandPath: (path) => expandTilde(path, home.env),
    readAttachment,
  };
  const left = runChat({ client, host, terminal });
  onTestFinished(async () => {
    if (terminal.started) terminal.type(KEY.ctrlD);
    await left;
    for (const client of clients) client.close();
    await hearth.stop();
    await xai.close();
    scratch.remove();
  });
  await terminal.shows("● connected");

  const logged = () =>
    readFileSync(home.conversation, "utf8")
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  const said = () => logged().flatMap(({ role, text }) => (role === "user" ? [text] : []));
  return { terminal, xai, home, hearth, connect, left, said };
}
