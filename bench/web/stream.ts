import { startXai } from "@mnemo/testkit";
import type { Browser } from "playwright-core";
import { launchChromium } from "../../scripts/chromium.js";
import { emptyHome, madeUpWord, seeded } from "../support/homes.js";
import type { Benchmark, Row } from "../support/measure.js";
import { withSite } from "./site.js";

const TOKENS = 20_000;
const TOKEN_CHARACTERS = 4;
const LONG_TASK_MS = 50;
const END = "Finis.";

const random = seeded(50);
const words = (count: number): string => Array.from({ length: count }, () => madeUpWord(random)).join(" ");
const times = (count: number, line: () => string): string => Array.from({ length: count }, line).join("");
const item = (): string => `- **${words(2)}** ${words(10)}\n`;
const statement = (): string => `const ${words(1)} = await ${words(1)}("${words(2)}", 42); // ${words(3)}\n`;
const tableRow = (): string => `| ${words(1)} | **${words(2)}** | ${words(4)} |\n`;
const section = (): string =>
  [
    `## ${words(4)}\n`,
    `${words(50)} \`${words(1)}\` *${words(3)}* [${words(2)}](https://example.com/) ${words(40)}\n`,
    times(5, item),
    `\`\`\`ts\n${times(40, statement)}\`\`\`\n`,
    `| a | b |\n|---|---|\n${times(5, () => `| ${words(2)} | ${words(6)} |\n`)}\n`,
  ].join("\n");

/** The first is what a long reply is usually like. In the others no block ever ends. */
const SHAPES: Record<string, { open?: string; part(): string; close?: string }> = {
  "mixed markdown": { part: section },
  "one code block": { open: "```ts\n", part: statement, close: "```\n" },
  "one list": { part: item },
  "one table": { open: "| a | b | c |\n|---|---|---|\n", part: tableRow },
  "one paragraph": { part: () => `${words(30)} **${words(2)}** ${words(20)}. `, close: "\n" },
};

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** The tasks of the page's main thread, from sending a message until its reply is drawn and coloured. */
async function traceReply(browser: Browser, text: string): Promise<TraceEvent[]> {
  const xai = await startXai();
  xai.script({ text: text.match(new RegExp(`[^]{1,${TOKEN_CHARACTERS}}`, "g")) ?? [] });
  const env = { ...emptyHome().env, XAI_BASE_URL: xai.baseUrl, XAI_API_KEY: xai.apiKey };
  return withSite(browser, env, async ({ origin, newPage, client }) => {
    const page = await newPage();
    await page.goto(origin);
    await page.getByText("One conversation").waitFor();
    await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
    client.send({ content: "Tell me everything." });
    const last = `document.querySelector(".reply[aria-busy=false] .markdown > :last-child")`;
    // A locator would search the whole document each time, in tasks that count.
    for (let tries = 0; (await page.evaluate(`${last}?.textContent`)) !== END; tries++) {
      if (tries > 1000) throw new Error("The reply was never drawn to its end.");
      await page.waitForTimeout(250);
    }
    await page.waitForTimeout(2000);
    const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
    await page.close();
    const mains = events.filter(({ args }) => args?.name === "CrRendererMain");
    const tasks = events.filter(
      ({ name, pid, tid }) =>
        name === "RunTask" && mains.some((main) => main.pid === pid && main.tid === tid),
    );
    if (tasks.length === 0) throw new Error("The trace holds no task of the page's.");
    return tasks;
  }).finally(() => xai.close());
}

export const webStream: Benchmark = async () => {
  const browser = await launchChromium();
  const rows: Row[] = [];
  try {
    for (const [shape, { open = "", part, close = "" }] of Object.entries(SHAPES)) {
      let text = open;
      while (text.length < TOKENS * TOKEN_CHARACTERS) text += part();
      const tasks = await traceReply(browser, `${text}${close}\n${END}`);
      const longest = (clock: "dur" | "tdur"): number =>
        tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000;
      rows.push({
        what: `Longest task in 20,000 tokens of ${shape} (in processor time, ${longest("tdur").toFixed(1)} ms)`,
        unit: "ms",
        value: longest("dur"),
        against: "a long task",
        baseline: LONG_TASK_MS,
        target: 1,
      });
    }
  } finally {
    await browser.close();
  }
  return rows;
};
