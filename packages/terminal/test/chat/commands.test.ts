import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { openChat } from "./open.js";
import { KEY } from "./terminal.js";

const IDLE = "● connected";

it("completes a command's name, and runs what was typed when typing outruns the list", async () => {
  const { terminal, left } = await openChat();
  terminal.type("/he");
  await terminal.shows("List the commands and keys");
  terminal.type(KEY.enter);
  await terminal.shows(["Commands and keys", "/attach PATH", "Ctrl+T"]);
  terminal.type("/");
  await terminal.shows("→ /help");
  terminal.enter("quit");
  await left;
});

it("does not send an unknown command, but sends a path or a line that starts with a space", async () => {
  const { terminal, xai, said } = await openChat();
  xai.script("One.", "Two.");
  terminal.enter("/tmp is full");
  await terminal.shows(["There is no command /tmp.", /─\n \/tmp is full\n─/]);
  terminal.type("\x01", " ", KEY.enter);
  terminal.enter("/etc/hosts is wrong");
  await terminal.shows(["Two.", IDLE]);
  expect(said()).toEqual([" /tmp is full", "/etc/hosts is wrong"]);
});

it("attaches a file by a completed path, shown as pending until it is sent", async () => {
  const { terminal, xai, home } = await openChat();
  mkdirSync(home.path("my files"));
  writeFileSync(home.path("my files", "soup.txt"), "Leeks and barley.");
  terminal.enter("/attach ~/missing.txt");
  await terminal.shows(/does\s+not\s+exist/);
  terminal.type("/attach ~/my");
  await terminal.shows("→ ~/my files/");
  terminal.type(KEY.tab, KEY.tab);
  await terminal.shows("/attach ~/my files/soup.txt");
  terminal.type(KEY.enter);
  await terminal.shows("attached soup.txt");
  xai.script("A soup.");
  terminal.enter("What is this?");
  await terminal.shows(["+ soup.txt", "A soup."], "attached soup.txt");
  expect(JSON.stringify(xai.requests.at(-1).body)).toContain("Leeks and barley.");
});

it("switches the model from the picker and by a completed name", async () => {
  const { terminal } = await openChat();
  terminal.enter("/model");
  await terminal.shows(["Enter picks", /→ grok\S+ +in use/]);
  terminal.type("none", KEY.enter);
  await terminal.shows(/connected.*no model/, "Enter picks");
  terminal.type("/model xa");
  await terminal.shows("→ xai");
  terminal.type(KEY.tab, KEY.enter);
  await terminal.shows(/connected.*xai\/grok/);
});

it("searches the memory that /new keeps", async () => {
  const log = [
    { role: "user", text: "The boiler is serviced in March", ts: new Date(2023, 4, 8, 12).toISOString() },
    { role: "agent", text: "Noted.", ts: new Date(2023, 4, 8, 12).toISOString() },
  ];
  const { terminal } = await openChat({ log });
  terminal.enter("/new");
  await terminal.shows(/── .*context/i);
  terminal.enter("/search boiler");
  await terminal.shows(/you · Monday 8 May 2023\n┆ The boiler is serviced in March/);
  terminal.enter("/search zeppelin");
  await terminal.shows("Nothing in memory matches");
});

it("answers as no model until /key takes a key, which is never shown or recalled", async () => {
  const { terminal, xai, home, left } = await openChat({ key: false });
  await terminal.shows("/key adds an xAI key");
  terminal.enter("I keep bees");
  await terminal.shows([/^no model +automatic answer/m, IDLE], "mnemo  ");
  terminal.enter("/key");
  await terminal.shows("It stays hidden.");
  terminal.paste(`${xai.apiKey}\n`);
  await terminal.shows("••••");
  terminal.type(KEY.enter);
  await terminal.shows("Your next message uses it.");
  expect(readFileSync(home.path("accounts.json"), "utf8")).toContain(xai.apiKey);
  terminal.enter(`/key ${xai.apiKey}`);
  terminal.type(KEY.up);
  await terminal.shows(["Type /key alone.", /─\n I keep bees\n─/]);
  xai.script("Hello from the model.");
  terminal.type(KEY.enter);
  await terminal.shows([/^mnemo .*\nHello from the model/m, /connected.*xai\/grok/]);
  terminal.type(KEY.ctrlD);
  await left;
  expect(terminal.output).not.toContain(xai.apiKey);
});
