import type { Turn } from "@mnemo/memory";

/** One turn under a heading. Its text is a quotation, so that no line of it can pass for another turn. */
export function toMarkdown({ role, person, channel, ts, text }: Turn): string {
  const time = ts ? `${ts.slice(0, 16).replace("T", " ")} UTC` : "undated";
  const heading = [time, person ? `${person} (${role})` : role, channel].filter(Boolean).join(", ");
  const lines = text.split(/\r\n?|\n/).map((line) => (line ? `> ${line}` : ">"));
  return `## ${heading.replace(/\s+/g, " ")}\n\n${lines.join("\n")}\n\n`;
}
