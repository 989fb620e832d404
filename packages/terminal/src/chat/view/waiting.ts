import { type Transcript, unsentMessages } from "@mnemo/ipc-protocol/internal";
import { speakerOf } from "../../voice/view.js";
import type { ScreenState } from "./state.js";
import { fit, hang, label } from "./text.js";
import type { Theme } from "./theme.js";

const MOST_ROWS = 4;
const CAPTION_ROWS = 3;

/** The rows above the editor: live captions, messages that wait, and files that go with the next one. */
export function waitingRows(state: ScreenState, theme: Theme, width: number): string[] {
  const stage = state.connection === "connected" ? theme.dim("sending ") : theme.bad("not sent");
  const messages = [
    ...state.spoken.map(({ text }) => `${stage} ${label(text)}`),
    ...state.queued.map(({ person, content }) => {
      const speaker = person ? `${label(person)}: ` : "";
      return `${theme.dim("queued  ")} ${speaker}${label(content)}`;
    }),
    ...unsentMessages(state).map(({ content }) => `${stage} ${label(content)}`),
  ];
  const earlier = messages.length - MOST_ROWS + 1;
  const rows = earlier > 1 ? [theme.dim(`${earlier} more waiting`), ...messages.slice(earlier)] : messages;
  const files = state.attachments.map(({ name }) => label(name)).join(", ");
  const captions = (state.call?.captions ?? [])
    .slice(-2)
    .flatMap((caption) => captionRows(caption, theme, width));
  return [...rows, ...captions, ...(files ? [`${theme.user("attached")} ${files}`] : [])].map((row) =>
    fit(row, width),
  );
}

/** The newest words matter most, so a long caption loses its middle rows. */
function captionRows(caption: Transcript, theme: Theme, width: number): string[] {
  const name = (caption.role === "user" ? theme.user : theme.agent)(speakerOf(caption).padEnd(9));
  const [first = "", ...rest] = hang(name, caption.text, width);
  return [first, ...rest.slice(1 - CAPTION_ROWS)];
}
