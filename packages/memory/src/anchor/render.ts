import { isObject } from "@mnemo/home/internal";
import type { AnchorContent } from "./content.js";
import { DEFAULT_NAME, SECTIONS } from "./schema.js";

const HEADINGS = {
  identity_invariants: "Who you are",
  episodic_memory: "What you have lived through",
  semantic_memory: "What you know",
};

const HASH = /^(hash|content_hash|invariants_hash)$/;

export const nameOf = ({ data }: AnchorContent): string =>
  data.identity_invariants?.name?.trim() || DEFAULT_NAME;

/** The anchor for the model. Keys keep their spelling, since the agent names them when it proposes a change. */
export function renderPrompt(content: AnchorContent): string {
  const sections = SECTIONS.flatMap((key) => {
    const lines = outline(content.data[key], key !== "semantic_memory");
    return lines.length > 0 ? `## ${HEADINGS[key]} (${key})\n${lines.join("\n")}` : [];
  });
  const protocol = content.protocol.trim();
  return [`You are ${nameOf(content)}.`, ...sections, ...(protocol ? [`## Protocol\n${protocol}`] : [])].join(
    "\n\n",
  );
}

/** An indented list that leaves out whatever is empty. */
function outline(value: unknown, dropHashes: boolean): string[] {
  if (!isObject(value) && !Array.isArray(value)) return [];
  return Object.entries(value).flatMap(([key, child]) => {
    if (child === null || child === "" || (dropHashes && HASH.test(key))) return [];
    if (typeof child !== "object")
      return `- ${Array.isArray(value) ? "" : `${key}: `}${String(child).replaceAll("\n", " ")}`;
    const lines = outline(child, dropHashes);
    return lines.length > 0 ? [`- ${key}:`, ...lines.map((line) => `  ${line}`)] : [];
  });
}
