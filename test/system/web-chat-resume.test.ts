import { readFileSync, writeFileSync } from "node:fs";
import { gate } from "@mnemo/testkit";
import { expect, it, vi } from "vitest";
import { openWeb, shoot, tapLine } from "../support/web.js";

vi.setConfig({ testTimeout: 90_000 });

const texts = (page) => page.locator(".bubble, .markdown").allTextContents();

it("misses nothing and doubles nothing across reloads and a lost line", async () => {
  const { page, xai, run, turns } = await openWeb();
  const line = await tapLine(page);
  const box = page.getByLabel("Message");
  const [first, second] = [gate(), gate()];
  xai.script({ text: ["One", first, " two", second, " three"] }, "Seen.", "Late.");
  await box.fill("Count");
  await box.press("Enter");
  await box.fill("half a\nthought");
  await page.getByText("One", { exact: true }).waitFor();
  await page.reload();
  await page.getByText("One", { exact: true }).waitFor();
  expect(await box.inputValue()).toBe("half a\nthought");

  await line.cut();
  await page.getByText("Reconnecting…").waitFor();
  first.release();
  await second.reached;
  line.up = true;
  await page.getByText("One two", { exact: true }).waitFor();

  await line.cut();
  second.release();
  await run(["-p", "From the terminal"]);
  await run(["notify", "The backup is done"]);
  await box.press("Enter");
  await page.getByText("Not sent yet").waitFor();
  await shoot(page, "chat-offline");
  line.up = true;
  await page.getByText("Late.").waitFor();
  const whole = ["Count", "One two three", "From the terminal", "Seen.", "half a\nthought", "Late."];
  expect(await texts(page)).toEqual(whole);
  await page.getByLabel("Inbox event").getByText("The backup is done").waitFor();

  await line.cut();
  await page.getByText("Reconnecting…").waitFor();
  await box.fill("Sent into the dark");
  await box.press("Enter");
  await page.reload();
  await page.getByRole("button", { name: "Try again" }).waitFor();
  line.up = true;
  await page.getByRole("button", { name: "Try again" }).click();
  await page.getByText("You said: Sent into the dark").waitFor();
  line.deafen();
  await run(["-p", "Live"]);
  await page.evaluate("document.dispatchEvent(new Event('visibilitychange'))");
  // Left to itself, the page would take 30 seconds, which is longer than this waits.
  await page.getByText("You said: Live").waitFor();
  expect(await texts(page)).toEqual(turns().map(({ text }) => text));
  expect(turns()).toHaveLength(10);
  expect(await page.evaluate("Object.keys(localStorage).filter((key) => /unsent|draft/.test(key))")).toEqual(
    [],
  );
});

it("draws a long table alike in pieces and whole", async () => {
  const { page, run, xai } = await openWeb();
  const cells = Array.from({ length: 120 }, (_, at) => `row ${at}`);
  const table = `| a |\n|-|\n${cells.map((cell) => `| ${cell} |\n`).join("")}`;
  const pause = gate();
  const cut = table.indexOf("ow 99");
  xai.script({ text: [table.slice(0, cut), pause, table.slice(cut)] });
  const drawn = () => page.locator("td").allTextContents();
  const asked = run(["-p", "Hello"]);
  await page.getByText("row 98").waitFor();
  pause.release();
  await asked;
  await expect.poll(drawn, { timeout: 20_000 }).toEqual(cells);
  await page.reload();
  await expect.poll(drawn, { timeout: 20_000 }).toEqual(cells);
});

it("pages back to the first turn as the reader scrolls, and never moves what is being read", async () => {
  const old = Array.from({ length: 130 }, (_, at) => ({
    role: at % 2 ? "agent" : "user",
    text: `Turn ${at}.`,
  }));
  const { page, run } = await openWeb({
    before({ home }) {
      writeFileSync(home.conversation, old.map((turn) => `${JSON.stringify(turn)}\n`).join(""));
      writeFileSync(home.config, "history_turns = 20\n[limits]\nmessage_bytes = 100\n");
    },
  });
  await page.getByText("Turn 129.").waitFor();
  const transcript = page.getByRole("region", { name: "Conversation" });
  const earlier = page.getByRole("button", { name: "Earlier turns" });
  expect((await texts(page)).length).toBeLessThan(50);

  while (await earlier.count()) {
    const moved = await transcript.evaluate(async (scroller) => {
      scroller.scrollTop = 0;
      const read = scroller.querySelector("article");
      const { top } = read.getBoundingClientRect();
      while (scroller.querySelector("article") === read) await new Promise(requestAnimationFrame);
      return read.getBoundingClientRect().top - top;
    });
    expect(Math.abs(moved)).toBeLessThan(2);
  }
  expect(await texts(page)).toEqual(old.map(({ text }) => text));

  const place = () => transcript.evaluate((scroller) => scroller.scrollTop);
  const before = await place();
  await run(["-p", "Meanwhile"]);
  const latest = page.getByText("You said: Meanwhile");
  await latest.waitFor();
  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByRole("link", { name: "Chat" }).click();
  await transcript.waitFor();
  expect(await place()).toBe(before);
  await page.getByRole("button", { name: "Latest" }).click();
  await expect.poll(async () => (await latest.boundingBox()).y).toBeLessThan(800);

  // An entry that goes just before another comes is no move of the reader's.
  await transcript.evaluate(async (scroller) => {
    const drawn = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const tall = document.createElement("div");
    tall.style.height = "300px";
    scroller.firstChild.append(tall);
    await drawn();
    await tall.remove();
    scroller.getBoundingClientRect();
    scroller.firstChild.append(tall);
    await drawn();
  });
  expect(await page.getByRole("button", { name: "Latest" }).count()).toBe(0);

  const long = "word ".repeat(40).trim();
  await page.getByLabel("Message").fill(long);
  await page.getByLabel("Message").press("Enter");
  await page.getByRole("alert").waitFor();
  expect(await page.getByLabel("Message").inputValue()).toBe(long);
});

it("shows tool calls, usage and seen events after a reload or a sleep as it did live", async () => {
  const { page, xai, run, home } = await openWeb({
    before: ({ home }) => writeFileSync(home.config, 'history_turns = 3\n[permissions]\nmode = "auto"\n'),
  });
  const line = await tapLine(page);
  const timer = (message) => ({ calls: [{ name: "set_timer", arguments: { seconds: 9999, message } }] });
  const shown = () => page.locator(".entries > article").allTextContents();
  const pause = gate();
  xai.script(
    timer("first"),
    "One.",
    timer("second"),
    { text: ["Tw", pause, "o."] },
    timer("third"),
    "Three.",
  );
  await page.getByText("One conversation").waitFor();
  await run(["notify", "The backup is done"]);
  await run(["-p", "Set one"]);
  const asked = run(["-p", "Another"]);
  await pause.reached;
  await page.reload();
  await page.getByText("Tw", { exact: true }).waitFor();
  pause.release();
  await asked;
  await page.getByText("Two.").waitFor();
  await line.cut();
  await run(["-p", "A last one"]);
  line.up = true;

  const spent = readFileSync(home.path("usage.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const reply = (message, text, at) => {
    const input = (spent[at].input_tokens + spent[at + 1].input_tokens).toLocaleString("en");
    return expect.stringMatching(`^set_timer${message}done${text}.* ${input} tokens in`);
  };
  const whole = [
    ...["The backup is done", "Set one"].map((text) => expect.stringContaining(text)),
    reply("first", "One", 0),
    expect.stringContaining("Another"),
    reply("second", "Two", 2),
    expect.stringContaining("A last one"),
    reply("third", "Three", 4),
  ];
  await expect.poll(shown, { timeout: 20_000 }).toEqual(whole);
  await page.reload();
  await expect.poll(shown, { timeout: 20_000 }).toEqual(whole);
  await page.locator(".tool summary").first().click();
  await page.locator(".tool").first().getByText("Result").waitFor();
  await shoot(page, "chat-restored");
});
