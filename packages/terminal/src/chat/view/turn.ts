import type { WireTurn } from "@mnemo/ipc-protocol";
import { Block, markdownBlocks, type TextBlocks, verbatimBlocks } from "./blocks.js";
import { moment } from "./dates.js";
import { fit, hang, label } from "./text.js";
import type { Theme } from "./theme.js";

type Speaker = Pick<WireTurn, "role" | "person" | "provider">;

/** The layout of a reply as it streams. */
export interface Streamed {
  head: Block;
  text: TextBlocks;
}

/** How much of a user's turn is shown. More than this was pasted, and would bury the conversation. */
const FOLD = { lines: 40, characters: 4000 };

const byModel = ({ role, provider }: Speaker): boolean => role === "agent" && provider !== "none";

export function speakerName(speaker: Speaker): string {
  if (speaker.role === "user") return label(speaker.person ?? "") || "you";
  return byModel(speaker) ? "mnemo" : "no model";
}

export function heading(speaker: Speaker, details: readonly (string | undefined)[], theme: Theme): Block {
  const colour = speaker.role === "user" ? theme.user : byModel(speaker) ? theme.agent : theme.dim;
  const origin = speaker.role === "agent" && !byModel(speaker) ? "automatic answer" : undefined;
  const rest = [origin, ...details].filter(Boolean).join(" · ");
  return new Block((width) => [
    fit(`${theme.bold(colour(speakerName(speaker)))}  ${theme.dim(rest)}`, width),
  ]);
}

/** Only a model writes markdown. What people type, and quotes of it, are shown as they are. */
export function body(speaker: Speaker, theme: Theme): TextBlocks {
  if (byModel(speaker)) return markdownBlocks(theme);
  return verbatimBlocks(speaker.role === "user" ? theme.user("▎ ") : theme.dim("┆ "));
}

export function turnBlocks(turn: WireTurn, theme: Theme, text = body(turn, theme)): Block[] {
  const content = withShortCitations(turn).trimEnd();
  const shown =
    turn.role === "user" ? content.slice(0, FOLD.characters).split("\n", FOLD.lines).join("\n") : content;
  const hidden = content.length - shown.length;
  const footnotes = [
    ...(hidden > 0 ? [["… ", `${hidden.toLocaleString("en")} more characters, sent but not shown`]] : []),
    ...(turn.attachments ?? []).map(({ name }) => ["+ ", label(name)]),
    ...(turn.citations ?? []).map(({ url, title = "" }, index) => {
      // xAI often gives a source's number as its title.
      const name = /^\d*$/.test(title) || title === url ? "" : `${label(title)} `;
      return [`[${index + 1}] `, name + label(url)];
    }),
    ...(turn.interrupted ? [["■ ", "interrupted"]] : []),
  ];
  return [
    heading(turn, [moment(turn.ts)?.time, turn.mode === "voice" ? "spoken" : undefined], theme),
    ...text.of(shown),
    new Block((width) => [
      ...(turn.citations?.length ? [""] : []),
      ...footnotes.flatMap(([mark = "", note = ""]) => hang(theme.dim(mark), note, width, theme.dim)),
    ]),
  ];
}

/** xAI cites in the text as `[[1]](url)`. Where the sources are listed below, the number is enough. */
const withShortCitations = ({ content, citations = [] }: WireTurn): string =>
  content.replace(/\[\[\d+\]\]\(([^\s)]{1,2000})\)/g, (link, target) => {
    const index = citations.findIndex(({ url }) => url === target);
    return index < 0 ? link : `[${index + 1}]`;
  });
