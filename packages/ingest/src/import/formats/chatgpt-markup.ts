import { readJson } from "@mnemo/memory/internal";
import * as z from "zod";

/** ChatGPT encloses a widget in private-use characters, and another one separates its kind and its fields. */
const WIDGET = /\ue200([^\ue200\ue201]*)\ue201/g;
const LEFT_OVER = /[\ue200-\ue206]|【[\d:]+†[^【】]*】/g;

const entitySchema = z.tuple([z.unknown(), z.string()], z.unknown());
const formulasSchema = z.record(z.string().startsWith("math"), z.object({ content: z.string() }));

/** A reply without its citations and cards. Names, links and formulas belong to the sentence, and stay. */
export const withoutMarkup = (text: string): string =>
  text.replace(WIDGET, (_, widget: string) => wordsOf(widget)).replace(LEFT_OVER, "");

function wordsOf(widget: string): string {
  const [kind, first = "", second = ""] = widget.split("\ue202");
  switch (kind) {
    case "entity":
    case "product_entity":
      return entitySchema.safeParse(readJson(first)).data?.[1] ?? "";
    case "url":
      // In place of an address there may be the name of a search result.
      return /^https?:/.test(second) ? `[${first}](${second})` : first;
    case "genui":
      return Object.values(formulasSchema.safeParse(readJson(first)).data ?? {})[0]?.content ?? "";
    default:
      return "";
  }
}
