import { gate } from "@mnemo/testkit";
import { expect, it } from "vitest";
import { openChat } from "./open.js";
import { KEY } from "./terminal.js";

const IDLE = "● connected";
const count = (screen: string, text: string) => screen.split(text).length - 1;

it("streams markdown, then shows the sources, the model and the cost", async () => {
  const { terminal, xai } = await openChat();
  await terminal.shows(["Welcome to mnemo", "/help"]);
  const pause = gate();
  xai.script({
    text: ["Take **two** eggs", pause, "\n\n* whisk them[[4]](https://example.org/eggs)"],
    citations: [{ url: "https://example.org/eggs", title: "On eggs" }],
  });
  terminal.enter("An omelette?");
  await terminal.shows(["An omelette?", "Take two eggs", "Esc stops"], "whisk", "Welcome");
  pause.release();
  const screen = await terminal.shows(["- whisk them[1]\n", "[1] On eggs https://example.org/eggs", IDLE]);
  expect(screen).toMatch(/xai\/grok\S* · \$0\.\d{4}/);
  expect(count(screen, "Take two eggs")).toBe(1);
});

it("queues a message during a reply, and Esc stops that reply alone", async () => {
  const { terminal, xai } = await openChat();
  xai.script({ text: ["Once upon a time ", gate()] }, "The second answer.");
  terminal.enter("first");
  await terminal.shows("Once upon");
  terminal.enter("second");
  await terminal.shows(/queued +second/);
  terminal.type(KEY.escape);
  await terminal.shows([/Once upon a time\n■ interrupted/, "The second answer."], "queued");
});

it("shows other people's turns live, under their name and day", async () => {
  const log = [
    { role: "user", person: "Ada", text: "An old question", ts: new Date(2023, 4, 8, 13, 5).toISOString() },
    { role: "agent", text: "An old answer", ts: new Date(2023, 4, 8, 13, 6).toISOString() },
  ];
  const { terminal, xai, connect } = await openChat({ log });
  xai.script("Hello, Ben.");
  connect("Ben").send({ content: "From the phone" });
  const screen = await terminal.shows([/Ben +\d\d:\d\d\n▎ From the phone/, "Hello, Ben.", IDLE]);
  expect(screen).toMatch(/Monday 8 May 2023 ─+\n\nAda +13:05/);
  expect(count(screen, "day ")).toBe(2);
  terminal.type(KEY.up);
  await terminal.shows(/─\n An old question\n─/);
});

it("keeps forgotten text from the Up key, also while it is on show", async () => {
  const log = ["Tea at four", "The code is quokka"].map((text) => ({ role: "user", text }));
  const { terminal, connect } = await openChat({ log });
  await terminal.shows("quokka");
  terminal.type(KEY.up);
  await terminal.shows(/─\n The code is quokka\n─/);
  await connect().command({ name: "forget", matching: "quokka", confirm: true });
  await terminal.shows("Tea at four", "quokka");
  terminal.type(KEY.up);
  await terminal.shows(/─\n Tea at four\n─/, "quokka");
});

it("points to /retry for a turn that was left unanswered, and after a failure", async () => {
  const { terminal, xai } = await openChat({
    log: [{ role: "user", text: "Hello?", ts: "2024-01-01T12:00:00Z" }],
  });
  await terminal.shows("has no reply. /retry");
  xai.script({ error: "bad-key" }, "Here I am.");
  terminal.enter("/retry");
  await terminal.shows(["✗", "has no reply. /retry", IDLE]);
  terminal.enter("/retry");
  await terminal.shows("Here I am.", "has no reply");
});

it("keeps tool calls in view at every width", async () => {
  const { terminal, xai } = await openChat({ columns: 120 });
  xai.script({ hosted: [{ type: "web_search", query: "tide tables" }], text: "High tide is at noon." });
  terminal.enter("Tides?");
  await terminal.shows([/│ Tool calls/, /│ ✓ web_search/, "at noon"]);
  terminal.type(KEY.ctrlT);
  await terminal.shows("at noon", "Tool calls");
  terminal.resize(50, 20);
  await terminal.shows([/^✓ web_search +tide tables/m, "at noon", /^─{50}$/m], "Tool calls");
  terminal.type(KEY.ctrlT);
  await terminal.shows([/^Tool calls/m, "tide tables"], "at noon");
});

it("wraps wide characters to the screen as it is resized", async () => {
  const { terminal, xai } = await openChat();
  xai.script("漢".repeat(100));
  terminal.enter("日本語で");
  await terminal.shows([/^漢{39}$/m, "日本語で", IDLE]);
  terminal.resize(31, 30);
  expect(count(await terminal.shows([/^漢{15}$/m, /^─{31}$/m]), "漢")).toBe(100);
});

it("takes a 1 MiB paste and a long reply, and scrolls back", async () => {
  const { terminal, xai, said } = await openChat();
  const paste = "a\tb c d\n".repeat(131_000).trim();
  const reply = Array.from({ length: 3000 }, (_, index) => `Paragraph ${index} of **many**.\n\n`).join("");
  xai.script({ text: reply.match(/.{1,1000}/gs) });
  terminal.paste(paste);
  await terminal.shows("[paste #1 +131000 lines]");
  terminal.type(KEY.enter);
  await terminal.shows(["Paragraph 2999 of many.", IDLE]);
  expect(said()[0] === paste).toBe(true);
  terminal.type(KEY.pageUp);
  await terminal.shows(["Paragraph 2980", "more below"], "Paragraph 2999");
  terminal.type("\x1b[1;5H");
  await terminal.shows("▎ a    b c d");
});

it("keeps the place of someone who has scrolled back while a long reply ends", async () => {
  const { terminal, xai } = await openChat();
  const pause = gate();
  const start = Array.from({ length: 2000 }, (_, index) => `Paragraph ${index}.\n\n`).join("");
  xai.script({ text: [start, pause, "The end."] });
  terminal.enter("Go on at length");
  await terminal.shows("Paragraph 1999.");
  terminal.type(KEY.pageUp);
  await terminal.shows(["Paragraph 1980.", "more below"]);
  pause.release();
  expect(await terminal.shows(IDLE)).toContain("Paragraph 1980.");
});

it("lets no escape sequence through, even one split between chunks or pasted", async () => {
  const { terminal, xai, said } = await openChat();
  xai.script({ text: ["before \x1b]5", "2;c;eA==\x07 \x1b", "c \x9b31m &#27;c [a](http://b/\x1bc) after"] });
  terminal.paste("one\x1b]0;title\x07\x9d two");
  terminal.type(KEY.enter);
  await terminal.shows(["before", "after", IDLE]);
  expect(said()).toEqual(["one two"]);
  for (const sequence of ["\x1b]52", "\x1b]0", "\x1bc", "\x9b", "\x9d"]) {
    expect(terminal.output).not.toContain(sequence);
  }
});

it.each([
  [{}, true],
  [{ NO_COLOR: "1" }, false],
])("with %j, uses colour: %s", async (env, coloured) => {
  const { terminal, xai } = await openChat({ env });
  xai.script("# Title\n\n- `code` and [a link](https://example.org)");
  terminal.enter("Hello");
  await terminal.shows(["a link (https://example.org)", IDLE]);
  expect(/\[(?:\d+;)*(?:[34]|9|10)[0-8](?:;\d+)*m/.test(terminal.output)).toBe(coloured);
});

it("gives a refused message back to the editor", async () => {
  const { terminal, said } = await openChat({ config: "[limits]\nmessage_bytes = 10" });
  terminal.type("far too", KEY.newLine, "long for it", KEY.enter);
  await terminal.shows(["✗", /─\n far too\n long for it\n─/], "sending");
  expect(said()).toEqual([]);
});

it("starts a stopped hearth only when the user sends, and doubles nothing", async () => {
  const { terminal, xai, hearth, said } = await openChat();
  xai.script("Answer one.", "Answer two.");
  terminal.enter("Question one");
  await terminal.shows(["Answer one.", IDLE]);
  await hearth.stop();
  terminal.type("Question two");
  await terminal.shows(["reconnecting", "Question two"]);
  expect(hearth.starts).toBe(1);
  terminal.type(KEY.enter);
  const screen = await terminal.shows(["Answer two.", IDLE]);
  expect([count(screen, "Question"), count(screen, "Answer"), hearth.starts]).toEqual([2, 2, 2]);
  expect(said()).toEqual(["Question one", "Question two"]);
});

it("starts the hearth on Enter alone, and keeps the attachments for a message", async () => {
  const { terminal, hearth, home, said } = await openChat({ config: "store = true" });
  terminal.enter(`/attach ${home.config}`);
  await hearth.stop();
  await terminal.shows(["attached config.toml", "Enter starts the hearth"]);
  terminal.type(KEY.enter);
  await terminal.shows(["attached config.toml", IDLE]);
  expect(said()).toEqual([]);
});

it("restores the terminal on quitting, and prints what was not sent", async () => {
  const { terminal, hearth, left } = await openChat({ revives: false });
  await hearth.stop();
  await terminal.shows("reconnecting");
  terminal.enter("into the void");
  await terminal.shows([/not sent +into the void/, "It is elsewhere."]);
  terminal.type("half a thought", KEY.ctrlD);
  await left;
  expect((await terminal.screen()).trim()).toBe("Not sent:\ninto the void\n\nhalf a thought");
  expect(terminal.emulator.buffer.active.type).toBe("normal");
  expect(terminal.emulator.modes).toMatchObject({ mouseTrackingMode: "none", wraparoundMode: true });
});

it("clears the editor on Ctrl+C, keeps the text for Up, and quits on an empty one", async () => {
  const { terminal, left } = await openChat();
  terminal.type("second thoughts");
  await terminal.shows("second thoughts");
  terminal.type(KEY.ctrlC);
  await terminal.shows(IDLE, "second thoughts");
  terminal.type(KEY.up);
  await terminal.shows("second thoughts");
  terminal.type(KEY.ctrlC, KEY.ctrlC);
  await left;
  expect((await terminal.screen()).trim()).toBe("");
});
