import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { expect, it, onTestFinished } from "vitest";
import { installationWithXai } from "./support/mnemo.js";

const EXAMPLE = fileURLToPath(new URL("../examples/frontend.mjs", import.meta.url));

it("has a frontend in one file, which finds the hearth and has approvals and slash commands", async () => {
  const { run, env, xai, listening } = await installationWithXai();
  const workspace = mkdtempSync(join(tmpdir(), "mnemo-workspace-"));
  onTestFinished(() => rmSync(workspace, { recursive: true }));
  await run(["workspace", "add", workspace]);
  run(["hearth"]);
  await listening();
  const example = execa(process.execPath, [EXAMPLE], { env, extendEnv: false, reject: false });
  onTestFinished(() => void example.kill());
  let output = "";
  example.stdout.on("data", (chunk) => (output += chunk));
  async function enter(line: string, expected: string) {
    example.stdin.write(`${line}\n`);
    await expect.poll(() => output).toContain(expected);
  }

  await enter("/help", "/permissions [MODE]  Show the rules");
  expect(output).toContain("/yes  Allow the call once");
  await enter("/nothing", "There is no command /nothing.");

  xai.script({ calls: [{ name: "shell", arguments: { command: "echo $((6 * 7))th" } }] }, "It ran.");
  await enter("The boiler needs a sum.", "Allow shell?");
  await enter("/yes", "mnemo: It ran.");
  expect(JSON.stringify(xai.requests.at(-1).body)).toContain("42th");

  xai.script({ calls: [{ name: "ask_user", arguments: { question: "Which?" } }] }, "Never mind.");
  await enter("Ask me.", "mnemo: Never mind.");

  output = "";
  await enter("/search boiler", "The boiler needs a sum.");
  example.stdin.end();
  expect((await example).exitCode).toBe(0);
});
