import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { execa } from "execa";
import { expect, it, vi } from "vitest";
import { expectAccessible, openWeb, shoot } from "../support/web.js";

vi.setConfig({ testTimeout: 90_000 });

const lines = (turns) => turns.map((turn) => `${JSON.stringify(turn)}\n`).join("");
const SAID = [
  ["2024-11-03", "The boiler is a Vaillant ecoTEC, in the cupboard under the stairs.", "Noted."],
  ["2025-01-14", "The boiler lost pressure again. <img src=x onerror=alert(1)>", "Top it up to **1.5 bar**."],
  ["2025-01-31", "Priya serviced the boiler and changed the expansion vessel.", "That should be all, then."],
  ["2025-09-08", "Book the boiler service before the cold comes.", "October is a good month."],
  ["2025-12-01", "The plums are frozen.", "Crumble, then."],
].flatMap(([day, ...texts]) =>
  texts.map((text, at) => ({ role: at ? "agent" : "user", text, ts: `${day}T22:0${at}:00-08:00` })),
);

it("shows what a reply recalled, searches by the browser's dates, opens a hit and forgets it", async () => {
  const { page, context, origin, home, xai, run } = await openWeb({
    // On the hearth's clock, the service was in February.
    variables: { TZ: "UTC" },
    context: { timezoneId: "America/Los_Angeles", locale: "en-GB" },
    before({ home }) {
      writeFileSync(home.conversation, lines(SAID));
      writeFileSync(home.config, "history_turns = 2\n");
    },
  });
  xai.script("She came in January.");
  await run(["-p", "Who serviced the boiler?"]);
  const recalled = page.getByRole("button", { name: /\d+ recalled/ });
  await recalled.click();
  await page.getByRole("dialog").getByRole("link", { name: /Priya/ }).waitFor();
  await shoot(page, "memory-recalled");

  const tab = await context.newPage();
  await tab.goto(`${origin}/#/memory`);
  await tab.getByRole("searchbox").fill("boiler");
  await tab.keyboard.press("Enter");
  await tab.getByRole("link", { name: /<img src=x/ }).waitFor();
  await expectAccessible(tab);
  await shoot(tab, "memory-search");
  await tab.getByRole("button", { name: /^Jan 2025: \d/ }).press("Enter");
  await tab.getByRole("link", { name: /Vaillant/ }).waitFor({ state: "detached" });
  expect(await tab.getByLabel("To", { exact: true }).inputValue()).toBe("2025-01-31");

  const hit = tab.getByRole("link", { name: /Priya/ });
  await hit.press("Enter");
  await tab.getByRole("dialog").getByText("That should be all, then.").waitFor();
  await shoot(tab, "memory-context");
  await tab.keyboard.press("Escape");
  await tab.getByRole("dialog").waitFor({ state: "detached" });
  await tab.keyboard.press("Enter");
  await tab.locator("[aria-current=true]:focus").waitFor();
  await tab.keyboard.press("Tab");
  await tab.keyboard.press("Enter");
  await tab.getByRole("button", { name: /^Forget 1 turn/ }).waitFor();
  await shoot(tab, "memory-forget");
  const doubtful = tab.getByRole("list", { name: "What stays" }).getByRole("listitem");
  await doubtful.filter({ hasText: "She came in January." }).waitFor();
  await doubtful.filter({ hasText: "That should be all" }).getByRole("button", { name: "Include" }).click();
  await tab.getByRole("button", { name: /^Forget 2 turns/ }).waitFor();
  await expectAccessible(tab);

  xai.script("Priya did, and changed the expansion vessel.");
  await run(["-p", "Who serviced the boiler, again?"]);
  await tab.getByRole("button", { name: /^Forget 2 turns/ }).click();
  await tab.getByRole("alert").getByText("nothing is forgotten yet").waitFor();
  await tab.getByRole("list", { name: "What goes" }).getByText("Priya did").waitFor();
  await shoot(tab, "memory-forget-changed");
  const confirm = tab.getByRole("button", { name: /^Forget 3 turns/ });
  expect(readFileSync(home.conversation, "utf8")).toContain("Priya");
  await confirm.click();
  await tab.getByRole("dialog", { name: "Forgotten" }).getByRole("button", { name: "Done" }).click();
  await tab.getByRole("dialog").waitFor({ state: "detached" });
  await hit.waitFor({ state: "detached" });
  expect(readFileSync(home.conversation, "utf8")).not.toMatch(/Priya|That should be all/);

  await page.getByRole("dialog").waitFor({ state: "detached" });
  await recalled.first().click();
  await page.getByText(/No longer in memory: 2 of/).waitFor();
  expect(await page.content()).not.toContain("Priya");
  await page.getByRole("link", { name: /lost pressure/ }).click();
  await page.getByRole("dialog", { name: "In context" }).getByText("1.5 bar").waitFor();

  const history = await (await context.newCDPSession(tab)).send("Page.getNavigationHistory");
  expect(history.entries.length).toBeGreaterThan(3);
  expect(JSON.stringify(history)).not.toContain("boiler");
  expect(await tab.getByRole("searchbox").inputValue()).toBe("");

  await tab.goto(`${origin}/#/memory?q=plums`);
  await tab.getByRole("link", { name: /plums are frozen/ }).waitFor();
  expect(tab.url()).not.toContain("plums");

  await tab.goto(`${origin}/#/memory?since=someday`);
  await tab.getByRole("alert").getByText("someday").waitFor();
});

it("imports a ZIP of several parts and keeps no copy, stops when told, and names a file that is no export", async () => {
  const { page, home, origin } = await openWeb();
  const old = Array.from({ length: 1500 }, (_, at) => ({
    role: "user",
    text: `Lighthouse ${at}. ${crypto.randomUUID().repeat(20)}`,
  }));
  writeFileSync(home.path("old.jsonl"), lines(old));
  const pack = "import sys, zipfile; zipfile.ZipFile(sys.stdout.buffer, 'w').write(sys.argv[1], 'old.jsonl')";
  const zip = await execa("python3", ["-c", pack, home.path("old.jsonl")], {
    encoding: "buffer",
    stripFinalNewline: false,
  });
  const choose = (name, bytes) =>
    page.getByLabel("Choose an export").setInputFiles({ name, mimeType: "", buffer: Buffer.from(bytes) });

  await page.goto(`${origin}/#/memory?tab=import`);
  await choose("diary.txt", "Dear diary");
  await page.getByRole("alert").getByText("diary.txt").waitFor();
  await choose("export.zip", zip.stdout);
  await page.getByRole("progressbar").waitFor();
  await page.getByRole("link", { name: "Identity" }).click();
  await page.goBack();
  await page.getByText("Added 1500 turns from a log.").waitFor();
  await shoot(page, "memory-import");
  expect(readdirSync(home.dir).filter((name) => /\.(zip|tmp)$/.test(name))).toEqual([]);

  // Pressed from within the page, as a small file does not take long.
  await page.evaluate(() =>
    new MutationObserver(() => document.querySelector(".importing button")?.click()).observe(document.body, {
      subtree: true,
      childList: true,
    }),
  );
  await choose("more.jsonl", lines(old).replaceAll("Lighthouse", "Windmill"));
  await page.getByText(/Stopped after \d{3} turns/).waitFor();

  await page.getByRole("tab", { name: "Search" }).click();
  await page.getByRole("searchbox").fill("lighthouse 1499");
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: /imported Lighthouse 1499/ }).waitFor();
});
