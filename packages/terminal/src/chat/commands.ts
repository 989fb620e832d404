import { HearthError, type SlashCommand, type SlashContext } from "@mnemo/ipc-protocol";
import type { ChatContext } from "./context.js";
import { picker, secretPrompt } from "./input/dialogs.js";
import { completePath, unquote } from "./input/paths.js";
import { KEY_HELP } from "./keys.js";

const MOST_ATTACHMENTS = 16;

/** After these errors the text returns to the editor. After others, Up brings it back. */
const TYPING_ERRORS = ["bad_command", "mcp_prompt_arguments"];

/** The chat as the shared slash commands see it. */
export function terminalFrontend(context: ChatContext): SlashContext {
  const { host, session, screen, calls } = context;
  return {
    session,
    commands: ownCommands(context),
    keys: KEY_HELP,
    async send(text) {
      if (calls.active) await calls.hangUp();
      session.send(text);
    },
    restoreDraft(text, { code }) {
      if (TYPING_ERRORS.includes(code)) screen.composer.giveBack(text);
    },
    pickModel: () => pickModel(context),
    files: {
      cwd: host.remote ? undefined : process.cwd(),
      resolve: (typed) => host.expandPath(unquote(typed)),
      complete: (typed) => completePath(typed, host.expandPath),
    },
  };
}

const ownCommands = (context: ChatContext): SlashCommand[] => [
  { name: "voice", summary: "Start or end a call", run: () => context.calls.toggle() },
  {
    name: "attach",
    argument: "PATH",
    summary: "Send an image or a text file with the next message",
    run: (path) => attach(path, context),
    complete: (typed) => completePath(typed, context.host.expandPath),
  },
  { name: "key", summary: "Enter an xAI key, hidden", run: () => enterKey(context) },
  { name: "quit", summary: "Leave the chat; the hearth keeps running", run: () => context.quit() },
];

function attach(path: string, { session, host }: ChatContext): void {
  const attachments = [...session.state.attachments, host.readAttachment(host.expandPath(unquote(path)))];
  if (attachments.length > MOST_ATTACHMENTS) {
    const message = `A message can carry ${MOST_ATTACHMENTS} files at most.`;
    throw new HearthError({ code: "too_many_attachments", message, hint: "Send these first." });
  }
  session.dispatch({ type: "attachments", attachments });
}

async function enterKey({ session, screen }: ChatContext): Promise<void> {
  const secret = await screen.ask(secretPrompt("xAI API key"));
  if (secret === undefined) return;
  const { label, warnings } = await session.command({ name: "login", provider: "xai", key: secret });
  const { model } = await session.command({ name: "status" });
  const lines = [`The key is stored as ${label}.`, ...warnings];
  if (model.provider !== "xai") lines.push("/model xai switches to it.");
  else if (warnings.length === 0)
    lines.push(
      label === "account-1" ? "Your next message uses it." : "It is used when those before it fail.",
    );
  if (model.provider !== "xai" || model.stored)
    lines.push("xAI keeps stored conversations for 30 days. store = false in config.toml stops that.");
  session.show(lines.join("\n"));
}

async function pickModel({ session, screen }: ChatContext): Promise<string | undefined> {
  const { providers, models } = await session.command({ name: "models" });
  const current = session.state.model;
  const currentFirst = models.toSorted((a, b) => Number(b === current?.model) - Number(a === current?.model));
  return screen.ask(
    picker("Model", [
      ...currentFirst.map((name) => ({
        value: `${current?.provider}/${name}`,
        label: name,
        description: name === current?.model ? "in use" : undefined,
      })),
      ...providers.map((name) => ({
        value: name,
        label: name,
        description: name === current?.provider ? "provider, in use" : "provider",
      })),
    ]),
  );
}
