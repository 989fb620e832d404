import { mkdirSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.js";
import { installationWithXai } from "./mnemo.js";

const SCHEMES = ["dark", "light"] as const;

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

/** Starts the file's one browser. Call it first, with `args`, if it needs flags such as a fake microphone's. */
export function useBrowser(args: string[] = []): Promise<Browser> {
  browser ??= launchChromium(args);
  return browser;
}

/**
 * A blank page with cookies of its own. The test fails for whatever is in `faults` at its end: console errors,
 * uncaught errors and breaches of the content security policy. A test that expects one takes it out.
 */
export async function newPage(options: BrowserContextOptions = {}) {
  const context = await (await useBrowser()).newContext({
    viewport: { width: 1280, height: 800 },
    ...options,
  });
  context.setDefaultTimeout(20_000);
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(String(error.error().stack)));
  context.on("console", (line) => {
    // A page keeps trying while its server is away.
    if (line.type() === "error" && !/^WebSocket connection to .*\/ipc/.test(line.text()))
      faults.push(line.text());
  });
  await context.addInitScript(() =>
    addEventListener("securitypolicyviolation", (event) =>
      console.error(`The policy's ${event.violatedDirective} refused ${event.blockedURI}`),
    ),
  );
  onTestFinished(async () => {
    const seen = [...faults];
    await context.close();
    expect(seen).toEqual([]);
  });
  return { page: await context.newPage(), context, faults };
}

type Installation = Awaited<ReturnType<typeof installationWithXai>>;

/** Runs `mnemo web`, which starts the hearth, and waits for its link. */
export async function serveWeb({ run }: Pick<Installation, "run">, flags = ["--port", "0"]) {
  const server = run(["web", ...flags]);
  const link = await new Promise<string>((resolve, reject) => {
    server.stdout.once("data", (line) => resolve(String(line).trim()));
    server.then(({ stderr }) => reject(new Error(`mnemo web ended: ${stderr}`)));
  });
  return { server, link, origin: new URL(link).origin };
}

/** A real hearth on the xAI double, `mnemo web`, and a page that is signed in. `before` may fill the home first. */
export async function openWeb(
  options: {
    variables?: Record<string, string>;
    before?: (mnemo: Installation) => unknown;
    context?: BrowserContextOptions;
  } = {},
) {
  const mnemo = await installationWithXai(options.variables);
  await options.before?.(mnemo);
  const [web, tab] = await Promise.all([serveWeb(mnemo), newPage(options.context)]);
  await tab.page.goto(web.link);
  await tab.page.waitForURL((url) => url.pathname === "/");
  return { ...mnemo, ...web, ...tab };
}

/** Stands between the page and its server, so that the test can cut the line as a sleeping phone does. */
export async function tapLine(page: Page) {
  const line = { up: true, cut: async () => {}, deafen() {} };
  await page.routeWebSocket("**/ipc", (socket) => {
    if (!line.up) return socket.close();
    const server = socket.connectToServer();
    line.deafen = () => server.onMessage(() => {});
    line.cut = async () => {
      line.up = false;
      socket.onMessage(() => {});
      await Promise.all([socket.close(), server.close()]);
    };
  });
  await page.reload();
  return line;
}

/** axe finds nothing serious, in the dark scheme or the light. */
export async function expectAccessible(page: Page): Promise<void> {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  for (const colorScheme of SCHEMES) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    // The schemes differ only in colour.
    const runOnly = colorScheme === "dark" ? ["color-contrast", "link-in-text-block"] : undefined;
    const options = JSON.stringify({ resultTypes: ["violations"], runOnly });
    const { violations } = await page.evaluate<axe.AxeResults>(`axe.run(${options})`);
    const serious = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
    expect(serious, colorScheme).toEqual([]);
  }
}

/** Only if `WEB_SHOTS` names a folder: runs axe, and saves NAME-{narrow,wide}-{dark,light}.png there. */
export async function shoot(page: Page, name: string): Promise<void> {
  const folder = process.env.WEB_SHOTS;
  if (!folder) return;
  await expectAccessible(page);
  mkdirSync(folder, { recursive: true });
  const before = page.viewportSize();
  for (const [size, width] of Object.entries({ narrow: 360, wide: 1280 })) {
    await page.setViewportSize({ width, height: 800 });
    for (const colorScheme of SCHEMES) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({
        path: join(folder, `${name}-${size}-${colorScheme}.png`),
        animations: "disabled",
      });
    }
  }
  await page.setViewportSize(before);
}
