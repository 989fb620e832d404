import { oneLine } from "../../text.js";
import type { SlashAction } from "./command.js";

const MOST_ROWS = 100;

export const action: SlashAction = {
  async run(word, { session }) {
    const { built_in, servers, frontends = [] } = await session.command({ name: "tools" });
    const rows = [...built_in, ...frontends, ...servers.flatMap((server) => server.tools)]
      .filter(({ name, description }) => `${name} ${description}`.toLowerCase().includes(word.toLowerCase()))
      .map(({ name, description }) => [name, firstSentence(description)] as const);
    if (rows.length === 0) return session.show(`No tool matches: ${word}`);
    const title =
      rows.length > MOST_ROWS ? `${MOST_ROWS} of ${rows.length} tools (/tools WORD narrows)` : "Tools";
    session.show({ kind: "table", title, rows: rows.slice(0, MOST_ROWS) });
  },
};

function firstSentence(description: string): string {
  const [sentence = ""] = oneLine(description).split(/(?<=\.) (?=\p{Lu})/u);
  return sentence.length > 120 ? `${sentence.slice(0, 119)}…` : sentence;
}
