import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gate } from "@mnemo/testkit";
import { execa } from "execa";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { eventually } from "../support/mnemo.js";
import { expectAccessible, openWeb, shoot, useBrowser } from "../support/web.js";

vi.setConfig({ testTimeout: 90_000, hookTimeout: 60_000 });

const folder = mkdtempSync(join(tmpdir(), "mnemo-microphone-"));
afterAll(() => rmSync(folder, { recursive: true }));

// The browser's noise suppression would take a tone for noise, so this is speech. It repeats after each pause.
beforeAll(async () => {
  const file = join(folder, "question.wav");
  await execa("espeak-ng", ["-m", "-w", file, 'Which tea<break time="2s"/>']);
  await useBrowser(["--use-fake-device-for-media-stream", `--use-file-for-fake-audio-capture=${file}`]);
});

/** Keeps hold of the page's microphone, and listens to its speaker. */
function watchAudio() {
  const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async (wish) => (window.microphone = await open(wish));
  window.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(context, name, options) {
      super(context, name, options);
      if (name === "speaker") window.speaker = this.connect(new AnalyserNode(context));
    }
  };
}
const isSounding = () => {
  const samples = new Float32Array(512);
  window.speaker.getFloatTimeDomainData(samples);
  return samples.some((sample) => Math.abs(sample) > 0.01);
};

/** Runs in the page, so as to mute before the recording comes round again and speaks over the reply. */
function muteOnceHeard(words) {
  const observer = new MutationObserver(() => {
    if (!document.querySelector(".call")?.textContent.includes(words)) return;
    observer.disconnect();
    [...document.querySelectorAll("button")].find(({ textContent }) => textContent === "Mute").click();
  });
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
}
function watchLevel() {
  window.loudest = 0;
  setInterval(
    () => (window.loudest = Math.max(window.loudest, document.querySelector("meter")?.value ?? 0)),
    20,
  );
}

it("holds a call: hears, captions, plays, mutes, logs both sides and lets the microphone go", async () => {
  const { page, xai, turns } = await openWeb({ context: { permissions: ["microphone"] } });
  for (const script of [watchAudio, watchLevel]) await page.evaluate(script);
  await page.evaluate(muteOnceHeard, "Which tea?");
  const pause = gate();
  xai.voice.script({ user: "Which tea?", reply: ["Green tea,", pause, " as ever."], audioMs: 120_000 });
  await page.getByRole("button", { name: "Start a call" }).press("Enter");
  const panel = page.getByRole("region", { name: "Call" });
  await panel.getByText("Which tea?").waitFor();
  expect(await page.evaluate("loudest")).toBeGreaterThan(0.3);
  expect(await page.evaluate("microphone.getTracks()[0].getSettings().echoCancellation")).toBe(true);

  await panel.getByText("Green tea,", { exact: true }).waitFor();
  await eventually(async () => expect(await page.evaluate(isSounding)).toBe(true));
  pause.release();
  await panel.getByText("Green tea, as ever.").waitFor();
  await shoot(page, "voice");
  await panel.getByRole("button", { name: "Interrupt" }).click();
  await panel.getByText("Muted", { exact: true }).waitFor();
  await eventually(async () => expect(await page.evaluate(isSounding)).toBe(false));

  const [socket] = xai.voice.connections;
  const { speechMs, audioMs } = socket;
  await expectAccessible(page);
  await eventually(() => expect(socket.audioMs).toBeGreaterThan(audioMs + 3000));
  expect([socket.speechMs, await panel.getByRole("meter").evaluate(({ value }) => value)]).toEqual([
    speechMs,
    0,
  ]);

  // The recording comes round again, and speaks over the first of these replies.
  xai.voice.script(
    { user: "Sugar?", reply: "Well now.", audioMs: 120_000 },
    { user: "And milk?", reply: "Never.", audioMs: 500 },
  );
  await page.evaluate(muteOnceHeard, "And milk?");
  await panel.getByRole("button", { name: "Unmute" }).click();
  await panel.getByText("Never.").waitFor();
  // It stops speaking only when the speaker has played all.
  await panel.getByText("Muted", { exact: true }).waitFor();

  await page.getByRole("link", { name: "Memory" }).click();
  await page.getByRole("link", { name: "Go to the call" }).click();
  await page.getByRole("textbox").fill("Typed after");
  await page.keyboard.press("Enter");
  await panel.waitFor({ state: "detached" });
  await eventually(() => expect(turns()[6]).toMatchObject({ text: "Typed after", mode: "text" }));
  expect(turns().slice(0, 6)).toMatchObject([
    { text: "Which tea?", mode: "voice", channel: "web" },
    { text: "Green tea, as ever.", mode: "voice", interrupted: true },
    { text: "Sugar?", mode: "voice" },
    { role: "agent", mode: "voice", interrupted: true },
    { text: "And milk?", mode: "voice" },
    { text: "Never.", mode: "voice" },
  ]);
  expect(await page.evaluate("microphone.active")).toBe(false);
  expect(xai.voice.violations).toEqual([]);
});

it("logs, once and in order, what was said while the hearth was away and the page was reloaded", async () => {
  const { page, xai, turns, run, killHearth } = await openWeb({ context: { permissions: ["microphone"] } });
  const heard = gate();
  xai.voice.script(
    { user: "Which tea?", reply: [heard, "Green."], audioMs: 100 },
    // This one is still playing at the reload.
    { user: "And milk?", reply: "Never.", audioMs: 120_000 },
  );
  await page.evaluate(muteOnceHeard, "Which tea?");
  await page.getByRole("button", { name: "Start a call" }).click();
  await heard.reached;
  await killHearth();
  heard.release();
  const panel = page.getByRole("region", { name: "Call" });
  await panel.getByText("Muted", { exact: true }).waitFor();
  await page.evaluate(muteOnceHeard, "And milk?");
  await panel.getByRole("button", { name: "Unmute" }).click();
  await panel.getByText("Never.").waitFor();
  page.once("dialog", (question) => question.accept());
  await page.reload();
  await page.getByText("Not sent yet").last().waitFor();
  await shoot(page, "voice-unsent");

  await run(["web"]);
  await page.getByRole("button", { name: "Try again" }).click();
  await page.getByText("Never.").waitFor();
  expect(turns()).toMatchObject([
    { role: "user", text: "Which tea?", mode: "voice" },
    { role: "agent", text: "Green.", mode: "voice" },
    { role: "user", text: "And milk?", mode: "voice" },
    { role: "agent", text: "Never.", mode: "voice", interrupted: true },
  ]);
  expect(await page.evaluate("Object.keys(localStorage)")).toEqual(["mnemo-sign-in"]);
  expect(await page.locator(".waiting").count()).toBe(0);
});

it("lets the user give up on the microphone, says what to do when it is refused, and asks xAI for nothing", async () => {
  const { page, xai, turns } = await openWeb({ context: { permissions: [] } });
  const start = page.getByRole("button", { name: "Start a call" });
  await start.click();
  await page.getByRole("alert").getByText("did not allow the microphone").waitFor();
  await shoot(page, "voice-refused");

  // The browser's question, left unanswered.
  await page.evaluate(() => {
    navigator.mediaDevices.getUserMedia = () => new Promise(() => (window.asked = true));
  });
  await start.click();
  await expect.poll(() => page.evaluate("window.asked"), { timeout: 10_000 }).toBe(true);
  await page.getByRole("textbox").fill("I will type");
  await page.keyboard.press("Enter");
  await eventually(() => expect(turns()[0]).toMatchObject({ text: "I will type" }));
  await start.waitFor();
  expect(xai.voice.connections).toEqual([]);
});
