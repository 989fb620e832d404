import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import type { Locator, Page } from "playwright-core";
import { expect, it, onTestFinished, vi } from "vitest";
import { eventually, installationWithXai } from "../support/mnemo.js";
import { newPage, openWeb, serveWeb, shoot, tapLine } from "../support/web.js";

vi.setConfig({ testTimeout: 120_000 });

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

function workspace(): string {
  const folder = realpathSync(mkdtempSync(`${tmpdir()}/mnemo-files-`));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

it("keeps a half-typed answer across a lost line and a reload, and gives it back when the question closes", async () => {
  const { page, xai, home, run, killHearth } = await openWeb();
  const line = await tapLine(page);
  const [box, answer] = [page.getByLabel("Message"), page.getByRole("textbox", { name: "Answer" })];
  const ask = async (typed: string) => {
    xai.script({ calls: [{ name: "ask_user", arguments: { question: "Where to?" } }] });
    await box.fill("Book a trip");
    await box.press("Enter");
    await answer.pressSequentially(typed);
  };
  // With a frontend that could answer, a question stays open however long the first is away.
  const other = await page.context().newPage();
  await other.goto(page.url());
  await other.getByText("One conversation").waitFor();
  await page.bringToFront();

  await ask("Leeds,");
  await line.cut();
  await page.getByText("Reconnecting…").waitFor();
  await page.keyboard.type(" by");
  await shoot(page, "question-offline");
  line.up = true;
  await page.getByText("Reconnecting…").waitFor({ state: "detached" });
  await page.keyboard.type(" train");
  await page.reload();
  await button(page, "Answer").click();
  await page.getByText("The question was answered.").waitFor();
  await eventually(() =>
    expect(JSON.stringify(xai.requests.at(-1).context)).toContain("The user answered: Leeds, by train"),
  );
  expect(await box.inputValue()).toBe("");

  await ask("York");
  await killHearth();
  writeFileSync(home.config, "[limits]\napproval_seconds = 3\n");
  await run(["web"]);
  await page.getByText("The question closed while").waitFor();
  expect(await box.inputValue()).toBe("York");

  await ask("Hull, by");
  await page.getByText("The question got no answer. What you typed").waitFor();
  await page.keyboard.type(" bus");
  expect(await box.inputValue()).toBe("Hull, by bus");
  await shoot(page, "question-expired");
});

it("lets no second click decide the gate or proposal that takes the first one's place", async () => {
  const stage = (name: string) =>
    `  - { name: ${name}, steps: [{ id: ${name}, type: bash, command: "true" }], approval: { required: true, when: before, prompt: "Pass ${name}?" } }\n`;
  const { page, origin, xai, run, home } = await openWeb({
    before({ home }) {
      mkdirSync(home.path("recipes"));
      writeFileSync(
        home.path("recipes/steps.yaml"),
        `name: steps\nstages:\n${["a", "b", "c"].map(stage).join("")}`,
      );
      writeFileSync(home.config, '[permissions]\nmode = "auto"\n');
    },
  });
  const approve = button(page, "Approve").first();
  /** Clicks Approve, and the same spot again as soon as `gone` has gone and another Approve is there. */
  async function clickTwice(gone: Locator, clickCount: 1 | 2) {
    await approve.click({ trial: true });
    const { x, y } = await approve.boundingBox();
    // The next button stays asleep, so that a slow machine cannot stretch the pause between the clicks.
    if (clickCount === 1) await page.evaluate(holdWaking);
    await approve.click();
    await gone.waitFor({ state: "detached" });
    // A lone click meets a button that is not yet awake. The second of a double click is dropped even after that.
    await page
      .getByRole("button", { name: "Approve", disabled: clickCount === 1 })
      .first()
      .waitFor();
    expect(await approve.boundingBox()).toMatchObject({ x, y });
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await page.reload();
    await approve.click({ trial: true });
  }
  function holdWaking() {
    const set = window.setTimeout;
    window.setTimeout = (work, ms) => set(work, ms === 600 ? 60_000 : ms);
  }

  await page.goto(`${origin}/#/tools?tab=recipes`);
  await button(page, "Run steps").click();
  await button(page, "Run").click();
  await clickTwice(page.getByText("Pass a?"), 1);
  await clickTwice(page.getByText("Pass b?"), 2);
  await page.getByText("Pass c?").waitFor();

  const propose = (key: string) => ({
    name: "propose_anchor_change",
    arguments: {
      changes: [{ path: `semantic_memory.${key}`, action: "set", value: "x" }],
      reason: `For ${key}`,
    },
  });
  xai.script({ calls: ["one", "two"].map(propose) });
  await run(["-p", "Note these."]);
  await page.goto(`${origin}/#/identity`);
  await page.getByText("2 changes await").waitFor();
  await clickTwice(page.getByText("2 changes await"), 1);
  await page.getByText("One change awaits").waitFor();
  expect(Object.keys(JSON.parse(readFileSync(home.anchor, "utf8")).semantic_memory)).toHaveLength(1);
});

it("combines edits in the right block, keeps mixed line ends, and says when the file is removed", async () => {
  const folder = workspace();
  const path = `${folder}/deploy.yaml`;
  const block = (name: string, replicas: number, end: string) =>
    [
      `${name}:`,
      "  image: app",
      "  debug: false",
      `  replicas: ${replicas}`,
      "  cpu: 1",
      "  port: 80",
      "",
    ].join(end);
  const file = (replicas: number) => block("staging", replicas, "\r\n") + block("production", 1, "\n");
  writeFileSync(path, file(1));
  const { page } = await openWeb({ before: ({ run }) => run(["workspace", "add", folder]) });
  await page.getByRole("link", { name: "Files" }).click();
  await page.getByRole("link", { name: "deploy.yaml" }).click();
  await button(page, "Edit").click();
  await page.locator(".cm-focused").waitFor();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "End", "Backspace", "5"])
    await page.keyboard.press(key);
  const theirs = (replicas: number) => file(replicas).replace("image: app", "image: app2");
  writeFileSync(path, theirs(1));
  await button(page, "Save").click();
  await button(page, "Combine both").click();
  await button(page, "Save").click();
  const saved = page.getByText("Saved", { exact: true });
  await saved.waitFor();
  expect(readFileSync(path, "utf8")).toBe(theirs(5));

  rmSync(path);
  await page.evaluate("dispatchEvent(new Event('focus'))");
  await page.getByText("This file has been removed.").waitFor();
  expect(await saved.count()).toBe(0);
  page.once("dialog", (question) => question.accept());
  await page.reload();
  await page.getByText("production:").waitFor();
  await shoot(page, "files-removed");
  await button(page, "Save").click();
  await saved.waitFor();
  expect(readFileSync(path, "utf8")).toBe(theirs(5).replaceAll("\r", ""));
});

it("gives the next person at a revoked phone nothing that the last one left", async () => {
  const mnemo = await installationWithXai();
  const { run, turns } = mnemo;
  const folder = workspace();
  writeFileSync(`${folder}/list.txt`, "leeks\n");
  await run(["workspace", "add", folder]);
  await serveWeb(mnemo, ["--port", "0", "--host", "127.0.0.2"]);
  const { page, context } = await newPage({ ignoreHTTPSErrors: true });
  async function pair(tab: Page, person: string) {
    await tab.goto((await run(["web", "pair", "--person", person])).stdout.trim());
    await tab.getByText("One conversation").waitFor();
  }
  const line = await tapLine(page);
  page.on("dialog", (question) => question.accept());
  await pair(page, "Ana");
  await page.getByRole("link", { name: "Files" }).click();
  await page.getByRole("link", { name: "list.txt" }).click();
  await button(page, "Edit").click();
  await page.locator(".cm-focused").waitFor();
  await page.keyboard.type("private edit ");
  await page.getByRole("link", { name: "Chat" }).click();

  // This tab is cut off before the revocation, so it still holds the message when the next cookie comes.
  await line.cut();
  await run(["devices", "revoke", "phone"]);
  const box = page.getByLabel("Message");
  await box.fill("private message");
  await box.press("Enter");
  await page.getByText("Not sent yet").waitFor();
  await box.fill("private draft");
  const second = await context.newPage();
  await pair(second, "Ben");
  line.up = true;
  await page.getByText("This browser must sign in again.").first().waitFor();
  await shoot(page, "sign-in-again");
  await box.fill("private afterthought");
  expect(await second.getByLabel("Message").inputValue()).toBe("");

  await button(page, "Try again").click();
  await page.getByText("One conversation").waitFor();
  expect(await page.evaluate("JSON.stringify([localStorage, sessionStorage])")).not.toContain("private");
  await box.fill("Hello");
  await box.press("Enter");
  await page.getByText("You said: Hello").waitFor();
  expect(turns().filter(({ role }) => role === "user")).toMatchObject([{ text: "Hello", person: "Ben" }]);
});

it("keeps the draft and the open tabs when the same browser opens another link", async () => {
  const { page, context, run } = await openWeb();
  await page.getByLabel("Message").fill("half a thought");
  const second = await context.newPage();
  await second.goto((await run(["web", "link"])).stdout.trim());
  expect(await second.getByLabel("Message").inputValue()).toBe("half a thought");
  await page.getByLabel("Message").press("Enter");
  await second.getByText("You said: half a thought").waitFor();
});
