import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { greeter } from "../../packages/hearth-core/test/tool-support.js";
import { eventually } from "../support/mnemo.js";
import { protectedServer } from "../support/oauth-server.js";
import { expectAccessible, openWeb, shoot } from "../support/web.js";

const SMALL_SERVER = fileURLToPath(new URL("../support/small-server.mjs", import.meta.url));
const PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";
const GATED = `name: release
context: { tag: "" }
stages:
  - name: build
    steps: [{ id: make, type: bash, command: "echo {{tag}}", output: version }]
    approval: { required: true, prompt: "Ship {{version}}?", timeout: 3600 }
  - name: ship
    steps:
      - { id: settle, type: bash, command: "sleep 600" }
      - { id: send, type: bash, command: "echo shipped {{version}}" }
`;

function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(`${folder}/${name}`.replace(/\/[^/]*$/, ""), { recursive: true });
    writeFileSync(`${folder}/${name}`, content);
  }
}

const click = (scope, name, role = "button") => scope.getByRole(role, { name, exact: true }).click();
const see = (scope, text) => scope.getByText(text).first().waitFor();

it("manages servers, gateways and recipes, and lends the agent a tool", async () => {
  const url = await greeter();
  const guarded = await protectedServer((asked, response) => {
    const { method, headers } = asked;
    asked.pipe(
      request(url, { method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      ).on("error", () => response.destroy()),
    );
  });
  const gateway = {
    label: "notes",
    url,
    headers: { Authorization: "Bearer gateway-token" },
  };
  const { page, context, home, xai, run } = await openWeb({
    context: { timezoneId: "Asia/Tokyo", permissions: ["notifications"] },
    before: ({ home }) =>
      write(home.dir, {
        "config.toml": '[permissions]\nmode = "auto"\n',
        "gateway.json": JSON.stringify({ servers: [gateway] }),
        "mcp.json": JSON.stringify({
          mcpServers: { docs: { url: guarded.url }, broken: { command: "no-such-program" } },
        }),
        "recipes/release.yaml": GATED,
      }),
  });
  const row = (name) => page.getByRole("listitem").filter({ has: page.getByRole("heading", { name }) });
  await click(page, "Tools", "link");
  await see(row("notes"), "1 tool");
  await see(row("broken"), "Failed");
  await click(page, "Remove: notes");
  await click(page.getByRole("dialog"), "Remove");
  await row("notes").waitFor({ state: "detached" });
  expect(JSON.parse(readFileSync(home.gateways, "utf8"))).toEqual({ servers: [] });

  await click(page, "Add a server");
  await page.getByLabel("Name").fill("small");
  await page.getByLabel("Where it runs").selectOption({ index: 1 });
  await page.getByRole("textbox", { name: "Command" }).fill(`"${process.execPath}" "${SMALL_SERVER}"`);
  await click(page, "Variable");
  await page.getByLabel("Variable 1").fill("API_KEY");
  await page.getByLabel("Value 1").fill("typed-into-the-form");
  await shoot(page, "tools-add");
  await click(page, "Add");
  await row("small").getByText("2 tools").click();
  await expectAccessible(page);
  await shoot(page, "tools");
  expect(readFileSync(home.path("mcp.json"), "utf8")).toContain("typed-into-the-form");
  await click(page, "Remove: small");
  await click(page.getByRole("dialog"), "Remove");
  await row("small").waitFor({ state: "detached" });

  await click(page, "Sign in: docs");
  const signIn = await page.getByRole("link", { name: "Continue at" }).getAttribute("href");
  const { headers } = await fetch(signIn, { redirect: "manual" });
  await page.getByLabel("Address of the last page").fill(headers.get("location"));
  await page.keyboard.press("Enter");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  expect(guarded.live.size).toBe(1);
  await see(row("docs"), "Ready");
  await click(page, "Turn off: docs");
  await row("docs").getByText("Off", { exact: true }).waitFor();

  await click(page, "Recipes", "tab");
  await click(page, "Run release");
  await click(page, "Run");
  await see(page.getByRole("dialog").getByRole("alert"), "tag");
  await click(page, "Input");
  await page.keyboard.type("tag");
  await page.keyboard.press("Tab");
  await page.keyboard.type("v1");
  await page.keyboard.press("Enter");
  await see(page.getByRole("tabpanel"), "Ship v1?");
  await click(page, "Chat", "link");
  await see(page, "The recipe release is waiting for you.");
  await click(page, "Review it", "link");
  await shoot(page, "tools-recipes");
  await page.getByLabel("A note with your answer").fill("Checked by hand");
  await click(page.getByRole("tabpanel"), "Approve");
  for (const choice of ["Repeat and resume", "Skip and resume"]) {
    await page.locator("details p", { hasText: /settle.*running/ }).waitFor({ state: "attached" });
    await click(page, "Stop");
    await see(page, "Cut off");
    await shoot(page, "tools-stopped");
    await click(page, choice);
  }
  await see(page.getByRole("tabpanel"), "shipped v1");
  expect(await page.title()).toBe("Tools · mnemo");
  const [journal] = readdirSync(home.path("recipes/runs")).filter((name) => name.endsWith(".jsonl"));
  expect(readFileSync(home.path(`recipes/runs/${journal}`), "utf8")).toContain("Checked by hand");
  await click(page, "Run release");
  await click(page, "Input");
  await page.getByLabel("Input 1").fill("tag");
  await page.getByLabel("Value 1").fill("v2");
  await click(page, "Run");
  await see(page.getByRole("tabpanel"), "Ship v2?");
  await click(page.getByRole("tabpanel"), "Deny");
  await page.locator(".badge", { hasText: "denied" }).waitFor();

  await click(page, "This page", "tab");
  await click(page, "Tell the local time", "switch");
  await page.getByRole("switch", { checked: true }).waitFor();
  await page.reload();
  await page.getByRole("switch", { checked: true }).waitFor();
  await shoot(page, "tools-page");
  await click(page, "Servers", "tab");
  const name = await page.getByText(/__local_time$/).textContent();
  xai.script({ calls: [{ name, arguments: {} }] }, "It is late there.");
  await run(["-p", "What time is it here?"]);
  expect(JSON.stringify(xai.requests.at(-1).body)).toContain("Asia/Tokyo");

  await click(page, "Audit", "tab");
  await see(row("local_time"), "ok");
  await shoot(page, "tools-audit");

  await click(page, "Servers", "tab");
  await see(page, "On your devices");
  const other = await context.newPage();
  await other.goto(`${page.url().split("#")[0]}#/tools?tab=page`);
  await other.getByRole("switch", { checked: true }).click();
  await page.getByText("On your devices").waitFor({ state: "detached" });
  await other.close();

  await click(page, "This page", "tab");
  await click(page, "Show notifications", "switch");
  await page.getByRole("switch", { checked: true }).waitFor();
  xai.script(
    { calls: [{ name: name.replace("local_time", "notify"), arguments: { text: "Tea" } }] },
    "Done.",
  );
  await run(["-p", "Tell me when the tea is ready."]);
  expect(JSON.stringify(xai.requests.at(-1).body)).toContain("Shown.");
}, 120_000);

it("previews and edits files, runs none, and saves over no newer change unasked", async () => {
  const scratch = realpathSync(mkdtempSync(`${tmpdir()}/mnemo-files-`));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const folder = `${scratch}/garden`;
  const { page } = await openWeb({
    async before({ run, xai }) {
      write(folder, {
        "plan.md": "# Spring beds\n\nSow **beans** after the last frost.\n\n- Peas\n- Chard\n",
        "src/water.py": '# Litres for a bed\ndef litres(area):\n    return area * 2.5, "daily"\n',
        "dot.png": Buffer.from(PIXEL, "base64"),
        "keys.txt": `key: ${xai.apiKey}`,
        "page.html": "<script>window.ran = true</script>",
        "sun.svg":
          '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><script>top.ran = true</script></svg>',
      });
      await run(["workspace", "add", folder]);
    },
  });
  await click(page, "Files", "link");
  await click(page, "page.html", "link");
  await see(page, "window.ran");
  for (const [name, width] of Object.entries({ "dot.png": 1, "sun.svg": 40 })) {
    await click(page, name, "link");
    await eventually(async () =>
      expect(await page.getByAltText(name).evaluate((image) => image.naturalWidth)).toBe(width),
    );
  }
  expect(await page.evaluate("window.ran")).toBeUndefined();
  await click(page, "keys.txt", "link");
  await see(page, "key: [redacted]");
  expect(await page.getByRole("button", { name: "Edit" }).count()).toBe(0);
  await click(page, "plan.md", "link");
  await page.getByRole("heading", { name: "Spring beds" }).waitFor();
  await shoot(page, "files");

  const onDisk = () => readFileSync(`${folder}/src/water.py`, "utf8");
  await click(page, "src");
  await click(page, "water.py", "link");
  await click(page, "Edit");
  await page.locator(".cm-focused .tok-keyword").first().waitFor();
  await page.keyboard.type("# One\n");
  await page.keyboard.press("Control+s");
  await page.getByText("Saved", { exact: true }).waitFor();
  expect(onDisk()).toMatch(/^# One\n# Litres/);

  await page.keyboard.type("# Two\n");
  await click(page, "Chat", "link");
  await page.goBack();
  await see(page, "# Two");
  page.once("dialog", (question) => question.accept());
  await page.reload();
  await see(page, "# Two");
  await expectAccessible(page);
  await shoot(page, "files-edit");
  write(folder, { "src/water.py": `${onDisk()}# Theirs\n` });
  await click(page, "Save");
  await see(page.getByRole("dialog"), "-# Theirs");
  await shoot(page, "files-conflict");
  expect(onDisk()).toContain("# Theirs");
  await click(page, "Combine both");
  await see(page.locator(".cm-content"), "# Theirs");
  await click(page, "Save");
  await page.getByText("Saved", { exact: true }).waitFor();
  expect(onDisk()).toMatch(/^# One\n# Two\n.*# Theirs\n$/s);

  write(folder, { "src/water.py": "first\r\n" });
  await page.evaluate("dispatchEvent(new Event('focus'))");
  const editor = page.getByRole("textbox", { name: "Text of water.py" });
  await eventually(async () => expect(await editor.textContent()).toBe("first"));
  await editor.press("Control+Home");
  await page.keyboard.type("my ");
  write(folder, { "src/water.py": "second\r\n" });
  await click(page, "Save");
  await see(page.getByRole("dialog"), "-second");
  expect(await page.getByRole("button", { name: "Combine both" }).count()).toBe(0);
  write(folder, { "src/water.py": "third\r\n" });
  await click(page, "Replace it with mine");
  await see(page.getByRole("dialog"), "-third");
  await click(page, "Replace it with mine");
  await eventually(() => expect(onDisk()).toBe("my first\r\n"));

  await click(page, "New file");
  await page.getByRole("dialog").getByLabel("Name").fill("../../outside.txt");
  await click(page, "Create");
  await see(page, "is outside the workspace");
  await page.getByRole("dialog").getByLabel("Name").fill("feed.py");
  await click(page, "Create");
  await page.getByRole("link", { name: "feed.py" }).waitFor();
  expect(readFileSync(`${folder}/src/feed.py`, "utf8")).toBe("");
}, 120_000);

it("takes a key that it never shows again, switches the model, and plots the cost", async () => {
  const spent = [0.4, 0.12, 0, 0.75, 0.2].map((cost_usd, at) => {
    const ts = new Date(Date.now() - (12 - 3 * at) * 86_400_000).toISOString();
    return `${JSON.stringify({ ts, cause: "reply", provider: "xai", model: "grok", cost_usd })}\n`;
  });
  const { page, xai } = await openWeb({
    variables: { XAI_API_KEY: "" },
    before: ({ home }) => write(home.dir, { "usage.jsonl": spent.join("") }),
  });
  const heard = [];
  page.on("websocket", (socket) => socket.on("framereceived", ({ payload }) => heard.push(String(payload))));
  await click(page, "Settings", "link");
  await page.reload();
  await see(page, "Not connected");
  await page.getByRole("img", { name: "The most was $0.75" }).waitFor();
  await see(page, "$1.47");

  await page.getByLabel("Key for").selectOption("xai");
  await page.getByLabel("API key").fill("not-the-right-key");
  await click(page, "Store key");
  await page.getByRole("alert").waitFor();
  await page.getByLabel("API key").fill(xai.apiKey);
  await click(page, "Store key");
  await page.getByText("Ready", { exact: true }).waitFor();
  expect(await page.getByLabel("API key").inputValue()).toBe("");
  expect(heard.join()).toContain("credentials");
  expect(heard.join()).not.toContain(xai.apiKey);
  await shoot(page, "settings");
  await page.getByText("Day by day").click();
  await page.getByRole("table").scrollIntoViewIfNeeded();
  await expectAccessible(page);
  await shoot(page, "settings-cost");

  await page.getByRole("combobox", { name: "Model", exact: true }).fill("no-such-model");
  await click(page, "Switch");
  await see(page, "Not among the provider's models");
}, 120_000);
