import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, onTestFinished } from "vitest";
import { REST_MILLISECONDS } from "../../packages/terminal/src/asking/form.js";
import { openChat } from "../../packages/terminal/test/chat/open.js";
import { KEY } from "../../packages/terminal/test/chat/terminal.js";

async function halfAnswered(options = {}) {
  const chat = await openChat(options);
  chat.xai.script({ calls: [{ name: "ask_user", arguments: { question: "Where to?" } }] }, "Noted.");
  chat.terminal.enter("Book a trip");
  await chat.terminal.shows("mnemo asks");
  await sleep(REST_MILLISECONDS + 50);
  chat.terminal.type("Leeds, by");
  return chat;
}

it("keeps an answer that is typed and sent while the connection is lost", async () => {
  const sockets: Socket[] = [];
  const collect = ({ socket }) => sockets.push(socket);
  subscribe("net.client.socket", collect);
  onTestFinished(() => void unsubscribe("net.client.socket", collect));
  const { terminal, xai, hearth, connect } = await halfAnswered();
  const { running } = hearth;
  const own = sockets.filter(({ remotePort }) => remotePort === running.port);
  // With a frontend that could answer, the question stays open however long the chat is away.
  await connect().ready();
  const refusing = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  onTestFinished(() => void refusing.close());
  await once(refusing, "listening");

  hearth.running = refusing.address();
  try {
    for (const socket of own) socket.destroy();
    await terminal.shows(["reconnecting", "mnemo asks", "Leeds, by"]);
    terminal.enter(" train");
    await terminal.shows("Your answer waits");
  } finally {
    hearth.running = running;
  }
  await terminal.shows("Noted.");
  expect(JSON.stringify(xai.requests.at(-1).context)).toContain("The user answered: Leeds, by train");
  expect(await terminal.screen()).not.toMatch(/─\n Leeds/);
});

it("moves a half-typed answer to the editor when time runs out", async () => {
  const { terminal, said } = await halfAnswered({ config: "[limits]\napproval_seconds = 3\n" });
  await terminal.shows(["left unanswered", /─\n Leeds, by\n─/]);
  terminal.type(" train", KEY.enter);
  await expect.poll(said, { timeout: 15_000 }).toEqual(["Book a trip", "Leeds, by train"]);
});

it("moves it there too when a restart has closed the question", async () => {
  const { terminal, hearth } = await halfAnswered();
  await hearth.stop();
  await hearth.start();
  await terminal.shows(["● connected", /─\n Leeds, by\n─/]);
});
