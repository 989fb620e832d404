import { ProcessTerminal, type Terminal } from "@earendil-works/pi-tui";
import {
  ChatSession,
  type HearthClient,
  mayHoldKey,
  submitInput,
  toProblem,
  turnsOf,
  unsentMessages,
} from "@mnemo/ipc-protocol/internal";
import { gateNote } from "@mnemo/ipc-protocol/internal/describe";
import { inert } from "../lines/print.js";
import { KEPT, transcriptLine } from "../voice/view.js";
import { answerInChat } from "./answer.js";
import { Calls } from "./calls.js";
import { terminalFrontend } from "./commands.js";
import type { ChatContext } from "./context.js";
import type { ChatHost } from "./host.js";
import { completion } from "./input/completion.js";
import { withMentions } from "./input/mentions.js";
import { handleKey } from "./keys.js";
import type { LocalToolKind } from "./local-tools/tools.js";
import { Screen } from "./screen.js";
import { createTheme } from "./view/theme.js";

export interface ChatOptions {
  /** Made just now with `answers` set, with no `await` since, so that no message is missed. The chat closes it on leaving. */
  client: HearthClient;
  host: ChatHost;
  /** Shown under the conversation at the start, since the chat covers whatever was printed before it. */
  notes?: readonly string[];
  /** What the agent may do on this machine. By default, nothing. */
  tools?: readonly LocalToolKind[];
  /** In place of the process's own, as in a test. It is a `Terminal` of pi-tui. */
  terminal?: object;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const MAX_ENTRIES = 2000;

/**
 * Runs the full-screen chat until the user leaves it. Rejects if the first connection fails.
 *
 * @example
 * await runChat({ client: hearth.connect({ channel: "terminal", answers: true }), host });
 */
export async function runChat({
  client,
  host,
  notes = [],
  tools = [],
  ...options
}: ChatOptions): Promise<void> {
  const terminal = (options.terminal as Terminal | undefined) ?? new ProcessTerminal();
  const { spoken, remote } = host;
  const session = new ChatSession(client, { startHearth: host.startHearth, maxEntries: MAX_ENTRIES });
  const calls = new Calls(session, host, () => screen.refresh());
  const getState = () => ({ ...session.state, remote, call: calls.view, spoken: spoken.turns });
  const screen: Screen = new Screen(terminal, createTheme(host.env), getState);
  const { composer, tui } = screen;

  const leave = (): void => {
    screen.stop();
    const texts = [
      ...spoken.turns.map(transcriptLine),
      ...unsentMessages(session.state).map(({ content }) => content),
      composer.draft,
    ];
    const kept = texts.filter((text) => text.trim() !== "" && !mayHoldKey(text));
    if (kept.length > 0) terminal.write(`Not sent:\n${inert(kept.join("\n\n"))}\n`.replaceAll("\n", "\r\n"));
    if (spoken.turns.length > 0 && spoken.areKept) terminal.write(`${KEPT}\r\n`);
    client.close();
  };

  let quit = (): void => {};
  const left = new Promise<void>((resolve) => {
    quit = resolve;
  });
  const context: ChatContext = { host, session, screen, calls, quit };
  const frontend = terminalFrontend(context);
  composer.onEnter = (text) => {
    screen.showLatest();
    composer.remember(text);
    // Without a connection, Enter alone only starts the hearth, and sends no attachment.
    if (text !== "" || session.state.connection === "connected") void submitInput(text, frontend);
    else session.ensureHearth().catch((error) => session.report(error));
  };
  composer.setAutocompleteProvider(withMentions(completion(frontend), session));
  followSession(context, notes);
  answerInChat(context);
  if (tools.length > 0) void offerLocalTools(tools, context);
  tui.addInputListener((data) => ({ consume: handleKey(data, context) }));

  // A crash ends the process without unwinding this function.
  process.once("exit", leave);
  for (const signal of SIGNALS) process.on(signal, quit);
  try {
    tui.start();
    await Promise.race([left, client.ready().then(() => left)]);
    await calls.finish();
    // The release of the last key would otherwise reach the shell.
    if (terminal.kittyProtocolActive) await terminal.drainInput();
  } finally {
    process.off("exit", leave);
    for (const signal of SIGNALS) process.off(signal, quit);
    leave();
  }
}

/** Redraws after each event, and keeps the editor and its history in step with the conversation. */
function followSession({ session, screen }: ChatContext, notes: readonly string[]): void {
  const { composer } = screen;
  const rememberTurns = (): void => {
    for (const { role, content } of turnsOf(session.state)) if (role === "user") composer.remember(content);
  };
  let opened = false;
  session.subscribe((event, previous) => {
    screen.refresh();
    if (event.type === "error") {
      const refused = previous.outbox.find(({ id }) => id === event.id);
      if (refused) composer.giveBack(refused.content);
    } else if (event.type === "history" && !event.resumed && opened) {
      // The hearth has replaced the conversation, as it does after forgetting.
      composer.forgetAll();
      rememberTurns();
    } else if (event.type === "ready" && !opened) {
      opened = true;
      rememberTurns();
      for (const note of notes) session.show(note);
    } else if (event.type === "recipe_gates") {
      for (const gate of event.gates)
        if (!previous.gates.some(({ run, asked }) => run === gate.run && asked === gate.asked))
          session.show(gateNote(gate));
    }
  });
}

/** Never rejects: the chat goes on without a tool that the hearth refuses. */
async function offerLocalTools(
  kinds: readonly LocalToolKind[],
  { host, session, screen }: ChatContext,
): Promise<void> {
  const note = (text: string): void => session.show(text);
  try {
    const { localTools } = await import("./local-tools/tools.js");
    const tools = localTools(kinds, { ...host, write: (data) => screen.tui.terminal.write(data), note });
    await Promise.all(tools.map((tool) => session.client.registerTool(tool)));
  } catch (error) {
    const { message, hint } = toProblem(error);
    note(`This terminal's tools are not all on offer. ${message} ${hint}`);
  }
}
