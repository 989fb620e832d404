import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchHome, startCloudflared, startXai } from "@mnemo/testkit";
import { execa } from "execa";
import { expect, onTestFinished } from "vitest";
import { freePort } from "../../bench/support/processes.js";
import { blocksOf, ROOT } from "./manual.js";
import { eventually, installation, MAIN } from "./mnemo.js";

/** `npx -y PACKAGE …`, from this checkout's packages. */
const NPX = `#!/bin/sh\nname=$2; shift 2\nexec node "${ROOT}node_modules/$name/dist/index.js" "$@"\n`;

/** The one shell block of a page that holds these words. */
export function blockOf(name: string, words: string): string {
  const found = blocksOf("sh").filter(({ page, text }) => page === `docs/${name}.md` && text.includes(words));
  expect(found, `blocks of ${name}.md with "${words}"`).toHaveLength(1);
  return found[0].text;
}

/**
 * Someone who follows the manual in a folder of their own, with doubles of xAI and cloudflared.
 * `placeholders` maps words of the manual to what this reader types for them: a free port for each fixed one, to begin with.
 */
export async function reader(variables: Record<string, string> = {}) {
  const cloudflared = await startCloudflared();
  onTestFinished(cloudflared.close);
  const xai = await startXai({ reach: cloudflared.reach });
  onTestFinished(() => xai.close());
  const { dir, remove } = scratchHome();
  onTestFinished(remove);

  const placeholders = { 7744: await freePort(), 2095: await freePort(), 7750: await freePort() };
  const mnemo = installation({
    ...cloudflared.env,
    HOME: dir,
    PATH: `${dir}/bin:${cloudflared.env.PATH}`,
    XAI_BASE_URL: xai.baseUrl,
    XAI_API_KEY: xai.apiKey,
    MNEMO_HEARTH_PORT: String(placeholders[7744]),
    ...variables,
  });
  const typed = (text: string): string =>
    text.replace(new RegExp(Object.keys(placeholders).join("|"), "g"), (word) => placeholders[word]);

  function write(name: string, text: string | Buffer): void {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text, { mode: name.startsWith("bin/") ? 0o700 : 0o600 });
  }
  write("bin/mnemo", `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`);
  write("bin/npx", NPX);
  write("package.json", '{"type": "module"}');
  write("notes/bicycle.md", "The chain needs oil.");
  mkdirSync(join(dir, ".config"));
  symlinkSync(mnemo.home.dir, join(dir, ".config/mnemo"));
  symlinkSync(join(ROOT, "node_modules"), join(dir, "node_modules"));
  cpSync(join(ROOT, "examples"), join(dir, "examples"), { recursive: true });

  const shell = (text: string, options = {}) =>
    execa("bash", ["-e", "-o", "pipefail", "-c", typed(text)], {
      cwd: dir,
      env: mnemo.env,
      extendEnv: false,
      input: "",
      all: true,
      ...options,
    });

  /** Runs a block in another terminal, until `stop` or the test's end. */
  function start(text: string) {
    const child = shell(text, { detached: true, reject: false });
    let output = "";
    child.all.on("data", (chunk) => {
      output += chunk;
    });
    async function stop() {
      try {
        process.kill(-child.pid);
      } catch {
        // It has ended by itself.
      }
      await child;
    }
    onTestFinished(stop);
    return {
      stop,
      ended: child,
      prints: (words: string) => eventually(() => expect(output).toContain(words)),
    };
  }

  return { ...mnemo, dir, xai, cloudflared, placeholders, typed, write, shell, start };
}
