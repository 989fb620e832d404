import { isKeyRelease, type KeyId, matchesKey, ProcessTerminal } from "@earendil-works/pi-tui";
import { openReply } from "@mnemo/ipc-protocol/internal";
import type { ChatContext } from "./context.js";

/** Returns false to leave the key to the editor or dialog. */
type KeyAction = (context: ChatContext) => boolean | undefined;

const ACTIONS: [KeyId, KeyAction][] = [
  ["escape", stopReply],
  ["ctrl+c", clearOrQuit],
  ["ctrl+d", ({ quit }) => void quit()],
  ["ctrl+t", ({ screen }) => void screen.toggleTools()],
  ["ctrl+r", ({ calls }) => void calls.toggle()],
  ["ctrl+o", ({ calls }) => void calls.call?.toggleMute()],
  ["space", pushToTalk],
  ["ctrl+l", ({ screen }) => void screen.tui.requestRender(true)],
  ["ctrl+z", suspend],
];

export const KEY_HELP = [
  ["Ctrl+J", "New line (also Alt+Enter, or \\ then Enter)"],
  ["Up, Down", "Earlier messages"],
  ["PgUp, PgDn", "Scroll (also the mouse wheel)"],
  ["Esc", "Stop the reply"],
  ["Ctrl+R", "Start or end a call"],
  ["Ctrl+O", "Mute or unmute the call"],
  ["Ctrl+T", "Show or hide tool calls"],
  ["Ctrl+C", "Clear the text, then attachments, end a call, then quit"],
  ["Ctrl+D", "Quit"],
] as const;

/** Acts on the keys that belong to the chat as a whole, and says whether this was one. */
export function handleKey(data: string, context: ChatContext): boolean {
  const action = ACTIONS.find(([key]) => matchesKey(data, key))?.[1];
  return action !== undefined && (isKeyRelease(data) || action(context) !== false);
}

function pushToTalk({ screen, calls }: ChatContext): boolean {
  if (!calls.view?.pushToTalk || screen.hasDialog || screen.composer.draft !== "") return false;
  calls.call?.takeTurn();
  return true;
}

function stopReply({ screen, session, calls }: ChatContext): boolean {
  if (screen.hasDialog || screen.composer.isShowingAutocomplete()) return false;
  if (openReply(session.state)) session.client.cancel();
  calls.call?.interrupt();
  return true;
}

function clearOrQuit({ screen, session, calls, quit }: ChatContext): boolean {
  if (screen.hasDialog) return false;
  const { composer } = screen;
  if (composer.draft !== "") {
    composer.remember(composer.draft);
    composer.setText("");
    screen.refresh();
  } else if (session.state.attachments.length > 0) session.dispatch({ type: "attachments", attachments: [] });
  else if (calls.active) void calls.hangUp();
  else quit();
  return true;
}

function suspend(context: ChatContext): boolean {
  const { screen, calls } = context;
  if (!(screen.tui.terminal instanceof ProcessTerminal) || process.platform === "win32") return false;
  if (calls.active) {
    // A stopped process could not end a call that is being billed.
    void calls.hangUp().then(() => suspend(context));
    return true;
  }
  screen.stop();
  // Raw mode keeps the terminal from stopping the job, so we do. The call returns when the shell resumes it.
  process.kill(0, "SIGTSTP");
  screen.tui.start();
  screen.refresh();
  return true;
}
