import type { ModelInfo } from "@mnemo/ipc-protocol";
import { wrap } from "./text.js";
import type { Theme } from "./theme.js";

const INTRODUCTION =
  "This is one conversation that never ends. What you say is kept, so you can quit at any time and ask about it later.";
const NO_MODEL =
  "No model is connected yet, so questions are answered with quotes of what you said before. /key adds an xAI key, and /model picks another provider.";
const START = "Type a message and press Enter. /help lists the commands and keys.";

/** What stands in place of an empty conversation. */
export function welcome(model: ModelInfo, theme: Theme, width: number): string[] {
  const paragraphs = model.provider === "none" ? [INTRODUCTION, NO_MODEL, START] : [INTRODUCTION, START];
  return [
    ...wrap("Welcome to mnemo", width, (line) => theme.bold(theme.agent(line))),
    ...paragraphs.flatMap((text) => ["", ...wrap(text, Math.min(width, 72))]),
  ];
}
