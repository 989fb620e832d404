import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readGateways } from "@mnemo/home";
import { startCloudflared, startXai } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { officialServer, TOKEN } from "./support/gateway-command.js";
import { eventually, installation } from "./support/mnemo.js";

it("lets the model use local files through a gateway and its tunnel", { timeout: 90_000 }, async () => {
  const cloudflared = await startCloudflared();
  const xai = await startXai({ reach: cloudflared.reach });
  onTestFinished(() => xai.close());
  onTestFinished(() => cloudflared.close());
  const { home, run, listening } = installation({
    ...cloudflared.env,
    XAI_BASE_URL: xai.baseUrl,
    XAI_API_KEY: xai.apiKey,
    MCP_AUTH_TOKEN: TOKEN,
  });
  const notes = join(home.dir, "notes");
  const path = join(notes, "tea.txt");
  mkdirSync(notes, { recursive: true });
  writeFileSync(path, "Sencha, at 70 °C.");

  const shown: string[] = [];
  /** One message, for which the model makes this call if it is offered the tool. */
  const chat = async (name: string, input: object) => {
    xai.script({ hosted: [{ type: "mcp", server: "files", name, arguments: input }], text: "Done." });
    const { stdout, stderr, exitCode } = await run(["chat", "-p", "See to my notes."]);
    expect({ stdout, exitCode }).toEqual({ stdout: "Done.\n", exitCode: 0 });
    shown.push(stderr);
    return xai.requests.at(-1).mcpTools;
  };
  const published = (old?: string) =>
    eventually(() => {
      const url = readGateways(home).servers[0]?.url;
      if (url === undefined || url === old) throw new Error("No new URL is published.");
      return url;
    });

  expect(await chat("read_text_file", { path })).toEqual([]);
  const hearth = await listening();

  const gateway = run([
    "gateway",
    "files",
    "--permission-mode",
    "auto",
    "--",
    ...officialServer("filesystem", notes),
  ]);
  const first = await published();
  expect(await chat("read_text_file", { path })).toContain("files/read_text_file");

  cloudflared.runs[0].crash();
  const second = await published(first);
  await chat("write_file", { path, content: "Assam." });
  expect(readFileSync(path, "utf8")).toBe("Assam.");
  expect(xai.requests.map(({ status }) => status)).toEqual([200, 200, 200]);

  gateway.kill("SIGKILL");
  await gateway;
  expect(await chat("read_text_file", { path })).toEqual([]);
  expect(await listening()).toEqual(hearth);

  const toolTurns = readFileSync(home.toolTurns, "utf8");
  expect(
    toolTurns
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { server: "files", tool: "read_text_file", started: true },
    { server: "files", tool: "read_text_file", result: "Sencha, at 70 °C." },
    { server: "files", tool: "write_file", started: true },
    { server: "files", tool: "write_file", result: expect.stringContaining("tea.txt") },
  ]);
  const logs = [home.conversation, home.path("hearth.log")].map((log) => readFileSync(log, "utf8"));
  const exposed = JSON.stringify([shown, toolTurns, logs, xai.requests.map(({ context }) => context)]);
  for (const secret of [TOKEN, new URL(first).host, new URL(second).host])
    expect(exposed).not.toContain(secret);
});
