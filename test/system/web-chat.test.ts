import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gate } from "@mnemo/testkit";
import { Workspaces } from "@mnemo/tools";
import { expect, it, onTestFinished, vi } from "vitest";
import { expectAccessible, openWeb, shoot } from "../support/web.js";

vi.setConfig({ testTimeout: 90_000 });

async function say(page, text) {
  await page.getByLabel("Message").fill(text);
  await page.getByLabel("Message").press("Enter");
}

it("streams markdown with code, sources, tool calls and usage, keeps markup inert, and stops on Esc", async () => {
  const { page, xai, turns } = await openWeb();
  await page.getByText("One conversation, for good").waitFor();
  await shoot(page, "chat-empty");
  const pause = gate();
  xai.script(
    { calls: [{ name: "search_memory", arguments: { query: "green tea" } }] },
    {
      text: [
        "## Tea\n\nCaf&eacute; &amp; &lt;b&gt;&#x1F375;\n\nSteep it **bri",
        pause,
        "efly**.\n\n```js\nconst heat = 80;\n```\n\n| Leaf | °C |\n|-|-|\n| Sencha | 70 |",
      ],
      citations: ["https://tea.example/sencha"],
    },
  );
  await say(page, "How hot?");
  await page.getByRole("heading", { name: "Tea" }).waitFor();
  await page.locator(".reply p", { hasText: "Café & <b>🍵" }).waitFor();
  pause.release();
  await page.locator(".reply strong", { hasText: "briefly" }).waitFor();
  await page.locator(".hljs-keyword", { hasText: "const" }).waitFor();
  await page.getByRole("cell", { name: "Sencha" }).waitFor();
  expect(await page.getByLabel("Sources").getByRole("link").getAttribute("href")).toBe(
    "https://tea.example/sencha",
  );
  await page.getByText(/[1-9][\d,]* tokens in, [1-9]\d* out/).waitFor();
  expect(await page.getByText('"query": "green tea"').count()).toBe(0);
  await page.locator("summary", { hasText: "search_memory" }).press("Enter");
  await page.getByText('"query": "green tea"').waitFor();
  await expectAccessible(page);
  await shoot(page, "chat-reply");

  let fetched = 0;
  const elsewhere = createServer((_, response) => response.end(String(fetched++)));
  await new Promise((resolve) => elsewhere.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void elsewhere.close());
  const picture = `http://127.0.0.1:${elsewhere.address().port}/cat.png`;
  const markup = `<img src="${picture}" onerror="window.ran=1"><script>window.ran=1</script>`;
  xai.script(`${markup}\n\n![a cat](${picture}) [press](javascript:window.ran=1) Done.`);
  await say(page, markup);
  const reply = page.locator(".reply", { hasText: "Done." });
  expect(await reply.textContent()).toContain(markup);
  expect(await reply.getByRole("link").allTextContents()).toEqual(["Image: a cat"]);
  expect(await page.locator(".transcript :is(img, script)").count()).toBe(0);

  xai.script({ text: ["Once upon", gate(), " a time"] });
  await say(page, "A story");
  await page.getByText("Once upon").waitFor();
  await page.keyboard.press("Escape");
  await page.getByText("interrupted").waitFor();
  expect(turns().at(-1)).toMatchObject({ text: "Once upon", interrupted: true });
  expect([fetched, await page.evaluate("window.ran")]).toEqual([0, undefined]);

  xai.script({ error: "no-credits" }, `${">".repeat(6000)} deep`);
  await say(page, "Again");
  await page
    .getByRole("alert")
    .getByText(/credit/)
    .first()
    .waitFor();
  await shoot(page, "chat-failed");
  await page.getByRole("button", { name: "Answer it" }).click();
  await page.getByText(/>>> deep/).waitFor();
});

it("runs commands, attaches a file, and puts approvals and questions inline", async () => {
  const folder = mkdtempSync(join(tmpdir(), "mnemo-web-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { page, xai, turns } = await openWeb({ before: ({ home }) => new Workspaces(home).add(folder) });
  const box = page.getByLabel("Message");
  await box.fill("/");
  await page.getByRole("option", { name: /retry/ }).waitFor();
  await shoot(page, "chat-commands");
  await page.keyboard.type("he\n");
  await page.getByRole("heading", { name: "Commands and keys" }).waitFor();
  await say(page, "/nonesuch please");
  await page.getByText("There is no command /nonesuch.").waitFor();
  expect(await box.inputValue()).toBe("/nonesuch please");
  await say(page, "/key xai-typed-in-the-open");
  await page.getByText("/key takes nothing after it.").waitFor();
  expect(await page.evaluate("JSON.stringify(localStorage)")).not.toContain("xai-typed");
  await say(page, "/permissions");
  await page.getByRole("heading", { name: "Permissions" }).waitFor();
  await say(page, "/model grok-4.7");
  await page.getByText("Now using xai/grok-4.7.").waitFor();
  await say(page, "/new");
  await page.locator(".divider").waitFor();
  expect(turns()).toEqual([]);

  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Attach files" }).click();
  await (await chooser).setFiles([
    { name: "a.bin", mimeType: "", buffer: Buffer.from([1, 0, 2]) },
    { name: "list.md", mimeType: "", buffer: Buffer.from("plums") },
  ]);
  await page.getByText("a.bin cannot be attached.").waitFor();
  await page.getByRole("button", { name: "Remove list.md" }).waitFor();
  const leftToBrowser = await page.evaluate(() => {
    const carrying = (name) => {
      const data = new DataTransfer();
      data.items.add(new File([`${name} pears`], `${name}.txt`));
      return { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
    };
    const transcript = document.querySelector(".transcript");
    return [
      document.querySelector("textarea").dispatchEvent(new ClipboardEvent("paste", carrying("pasted"))),
      transcript.dispatchEvent(new DragEvent("dragover", carrying("dropped"))),
      transcript.dispatchEvent(new DragEvent("drop", carrying("dropped"))),
    ];
  });
  expect(leftToBrowser).toEqual([false, false, false]);
  for (const name of ["pasted", "dropped"])
    await page.getByRole("button", { name: `Remove ${name}.txt` }).waitFor();
  await say(page, "/usage");
  await page.locator(".pane-view:focus").waitFor();
  await page.goBack();
  await page.locator("textarea:focus").waitFor();

  const touch = (name) => ({ calls: [{ name: "shell", arguments: { command: `touch ${name}` } }] });
  const question = { question: "Which tea?", choices: ["Green", "Black"] };
  const echo = (request) => request.context.at(-1).text ?? JSON.stringify(request.context.at(-1));
  xai.script(
    touch("denied\u202e"),
    touch("allowed"),
    { calls: [{ name: "ask_user", arguments: question }] },
    echo,
  );
  await say(page, "Do it");
  const approval = page.getByRole("region", { name: "Approval" });
  await approval.getByText("\\u{202e}").first().waitFor();
  for (const text of ["plums", "pasted pears", "dropped pears"])
    expect(JSON.stringify(xai.requests.at(-1).context)).toContain(text);
  await page.keyboard.type("y\n");
  await page.getByText("Queued").waitFor();
  await approval.getByRole("button", { name: "Deny" }).click({ trial: true });
  await expectAccessible(page);
  await shoot(page, "chat-approval");
  // Only a reader at the end is kept there, and the steps above may have scrolled away from it.
  const drawn = () =>
    page.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
  for (const top of [0, 1e6]) {
    await page.locator(".transcript").evaluate((element, top) => element.scrollTo({ top }), top);
    await drawn();
  }
  await page.setViewportSize({ width: 360, height: 800 });
  await drawn();
  await expect
    .poll(async () => (await approval.getByRole("button", { name: "Deny" }).boundingBox()).y)
    .toBeLessThan(800);
  await approval.getByRole("button", { name: "Deny" }).click();
  await page.getByText("shell was denied.").waitFor();
  await page.reload();
  await approval.getByRole("button", { name: "Allow once" }).click();
  await page.getByLabel("Black").check();
  await shoot(page, "chat-question");
  await page.keyboard.press("Enter");
  await page.locator(".markdown", { hasText: "The user answered: Black" }).waitFor();
  expect(await page.locator(".tool .badge").allTextContents()).toEqual(["failed", "done", "done"]);
  expect(readdirSync(folder)).toEqual(["allowed"]);
});
