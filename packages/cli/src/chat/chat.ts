import { ProcessTerminal, type Terminal } from "@earendil-works/pi-tui";
import type { Home } from "@mnemo/home";
import type { HearthClient, WireTurn } from "@mnemo/ipc-protocol";
import type { UnsentTurns } from "@mnemo/ops/hearth";
import { inert } from "@mnemo/terminal/output";
import { KEPT, transcriptLine } from "../voice/view.js";
import { answerInChat } from "./asking/answer.js";
import type { CommandContext } from "./commands/command.js";
import { holdsKey, remember, submit } from "./commands/submit.js";
import { completion } from "./input/completion.js";
import { handleKey } from "./input/keys.js";
import { withMentions } from "./input/mentions.js";
import { offerLocalTools } from "./local-tools/offer.js";
import type { LocalToolKind } from "./local-tools/tools.js";
import { Phone } from "./phone.js";
import { Session } from "./session.js";
import { unsent } from "./state/state.js";
import { Screen } from "./view/screen.js";
import { createTheme } from "./view/theme.js";

export interface ChatOptions {
  /** Made just now with `answers` set, with no `await` since, so that no message is missed. The chat closes it on leaving. */
  client: HearthClient;
  home: Home;
  /** Starts a local hearth again. Only something that the user does leads to a call. */
  revive: () => Promise<unknown>;
  remote?: boolean;
  /** Shown under the conversation at the start, since the chat covers whatever was printed before it. */
  notes?: readonly string[];
  /** Where spoken turns wait for a hearth that is away. */
  spoken: UnsentTurns;
  /** What the agent may do on this machine. By default, nothing. */
  tools?: readonly LocalToolKind[];
  terminal?: Terminal;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs the chat until the user leaves it. Rejects if the first connection fails. */
export async function runChat(options: ChatOptions): Promise<void> {
  const { client, home, revive, notes = [], terminal = new ProcessTerminal() } = options;
  const screen: Screen = new Screen(terminal, createTheme(home.env), () => session.state);
  const { composer, tui } = screen;
  const rememberAll = (turns: readonly WireTurn[]): void => {
    for (const { role, content } of turns) if (role === "user") remember(content, composer);
  };
  const session = new Session(client, revive, {
    changed: () => screen.refresh(),
    refused: (text) => composer.giveBack(text),
    replaced(turns) {
      composer.forgetAll();
      rememberAll(turns);
    },
    opened(turns) {
      rememberAll(turns);
      for (const text of notes) session.show({ kind: "note", text });
    },
  });
  session.state = { ...session.state, remote: options.remote };

  const leave = (): void => {
    screen.stop();
    const texts = [
      ...session.state.spoken.map(transcriptLine),
      ...unsent(session.state).map(({ content }) => content),
      composer.draft,
    ];
    const kept = texts.filter((text) => text.trim() !== "" && !holdsKey(text));
    if (kept.length > 0) terminal.write(`Not sent:\n${inert(kept.join("\n\n"))}\n`.replaceAll("\n", "\r\n"));
    if (phone.hasKept) terminal.write(`${KEPT}\r\n`);
    client.close();
  };

  let quit = (): void => {};
  const left = new Promise<void>((resolve) => {
    quit = resolve;
  });
  const phone = new Phone(client, home, session, options.spoken);
  const context: CommandContext = { home, session, screen, phone, quit };
  composer.onEnter = (text) => void submit(text, context);
  composer.setAutocompleteProvider(withMentions(completion(context), session));
  answerInChat(client, context);
  void offerLocalTools(client, options.tools ?? [], context, terminal);
  tui.addInputListener((data) => ({ consume: handleKey(data, context) }));

  // A crash ends the process without unwinding this function.
  process.once("exit", leave);
  for (const signal of SIGNALS) process.on(signal, quit);
  try {
    tui.start();
    await Promise.race([left, client.ready().then(() => left)]);
    await phone.putAway();
    // The release of the last key would otherwise reach the shell.
    if (terminal.kittyProtocolActive) await terminal.drainInput();
  } finally {
    process.off("exit", leave);
    for (const signal of SIGNALS) process.off(signal, quit);
    leave();
  }
}
