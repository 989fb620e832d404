import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { runningHearth } from "@mnemo/home/internal";
import { scratchHome, startCloudflared } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { greeter } from "../../packages/hearth-core/test/tool-support.js";
import { clientOf, entryOf, SMALL_SERVER } from "../support/gateway.js";
import { expectAccessible, openWeb, shoot } from "../support/web.js";

/** Variables under which the hearth finds a tunnel's public name at the double's edge, and nothing leaves loopback. */
async function standInForDns({ reach }) {
  const names = createServer(({ headers }, response) => response.end(reach(new URL(headers.wanted))?.href));
  await once(names.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void names.close());
  const script = `const direct = fetch;
    globalThis.fetch = async (target, init) => {
      const wanted = new URL(target.url ?? target);
      if (wanted.hostname === "127.0.0.1") return direct(target, init);
      const edge = await direct("http://127.0.0.1:${names.address().port}", { headers: { wanted } });
      return direct(await edge.text(), init);
    };`;
  return { NODE_OPTIONS: `--import=data:text/javascript;base64,${btoa(script)}` };
}

it("lists a gateway by URL, starts one for a command, and removes both", { timeout: 120_000 }, async () => {
  const cloudflared = await startCloudflared();
  onTestFinished(cloudflared.close);
  const { page, home } = await openWeb({
    variables: { ...cloudflared.env, ...(await standInForDns(cloudflared)) },
  });
  const dialog = page.getByRole("dialog");
  const click = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
  const row = (name) => page.getByRole("listitem").filter({ has: page.getByRole("heading", { name }) });
  const listed = () => JSON.parse(readFileSync(home.gateways, "utf8")).servers;
  async function add(name, target, [noun, key, value]) {
    await click(page, "Add a gateway");
    await dialog.getByLabel("Name").fill(name);
    await dialog.getByLabel("Where it runs").selectOption({ index: noun === "Header" ? 0 : 1 });
    await dialog.locator("[name=target]").fill(target);
    await click(dialog, noun);
    await dialog.getByLabel(`${noun} 1`).fill(key);
    await dialog.getByLabel("Value 1").fill(value);
    await click(dialog, "Add");
  }
  async function remove(name) {
    await click(page, `Remove: ${name}`);
    await click(dialog, "Remove");
    await row(name).waitFor({ state: "detached" });
  }
  const command = SMALL_SERVER.map((word) => `"${word}"`).join(" ");
  const variable = ["Variable", "GREETING", "typed into the form"];
  await page.getByRole("link", { name: "Tools" }).click();

  const url = await greeter();
  await add("notes", url, ["Header", "authorization", "a-token-from-the-form"]);
  await row("notes").getByText("1 tool").waitFor();
  expect(listed()).toEqual([
    { label: "notes", url, headers: { Authorization: "Bearer a-token-from-the-form" } },
  ]);

  await add("twin", url, ["Header", "Authorization", "Bearer a-token-from-the-form"]);
  await dialog.getByText("That URL is already in use, as notes.").waitFor();
  await dialog.locator("[name=target]").fill(url.replace("//", "//me:secret@"));
  await click(dialog, "Add");
  await dialog.getByText("A URL cannot hold a name or a password.").waitFor();
  await click(dialog, "Close");
  expect(listed()).toHaveLength(1);

  cloudflared.script("edge-unreachable");
  await add("stuck", command, variable);
  await click(dialog, "Close");
  await page.reload();
  await row("stuck").getByText("Connecting…").waitFor();
  await expect.poll(() => cloudflared.runs.length, { timeout: 20_000 }).toBe(1);
  await remove("stuck");

  await add("notes", command, variable);
  await dialog.getByText("There is already a server or a gateway named notes.").waitFor();
  await dialog.getByLabel("Name").fill("small");
  await dialog.locator("[name=target]").fill("no-such-program");
  await click(dialog, "Add");
  await dialog.getByRole("alert").getByText("no-such-program").waitFor();
  await expectAccessible(page);
  await shoot(page, "gateway-add");
  await dialog.locator("[name=target]").fill(command);
  await click(dialog, "Add");
  await dialog.waitFor({ state: "detached" });
  await row("small").getByText("2 tools").waitFor();
  const entry = await entryOf(home, "small");
  expect(await page.content()).not.toContain(new URL(entry.url).host);

  const call = (await clientOf(entry, cloudflared.reach)).callTool({ name: "inspect" });
  await page.getByRole("link", { name: "Chat", exact: true }).click();
  await page.getByRole("button", { name: /once/i }).click();
  expect((await call).content[0].text).toContain("typed into the form");
  await page.getByRole("link", { name: "Tools" }).click();
  await shoot(page, "gateways");
  await remove("small");
  await remove("notes");
  expect(listed()).toEqual([]);

  await add("again", command, variable);
  await click(dialog, "Close");
  await click(page, "Add a server");
  await dialog.getByLabel("Name").fill("half typed");
  await page.getByText("2 tools").waitFor();
  expect(await dialog.getByLabel("Name").inputValue()).toBe("half typed");
  process.kill(runningHearth(home).pid, "SIGKILL");
  await expect.poll(listed, { timeout: 20_000 }).toEqual([]);
});

it("says why there is no tunnel, and leaves no gateway behind", { timeout: 60_000 }, async () => {
  // It must not find a real cloudflared.
  const bin = scratchHome();
  onTestFinished(bin.remove);
  symlinkSync("/bin/sleep", join(bin.dir, "sleep"));
  const { page, home } = await openWeb({ variables: { PATH: bin.dir } });
  await page.getByRole("link", { name: "Tools" }).click();
  await page.getByRole("button", { name: "Add a gateway" }).click();
  await page.getByLabel("Name").fill("small");
  await page.getByLabel("Where it runs").selectOption({ index: 1 });
  await page.locator("[name=target]").fill(SMALL_SERVER.join(" "));
  await page.keyboard.press("Enter");
  await page.getByRole("alert").getByText("cloudflared").first().waitFor();
  await shoot(page, "gateway-no-tunnel");
  await page.reload();
  const reason = page.getByRole("listitem").getByText("Its tunnel needs");
  await reason.waitFor();
  await page.getByRole("button", { name: "Retry: small" }).click();
  await page.getByText("Connecting…").waitFor();
  await reason.waitFor();
  expect(JSON.parse(readFileSync(home.gateways, "utf8")).servers).toEqual([]);
});
