import { parseOrUndefined } from "@mnemo/home/internal";
import * as z from "zod";
import { maybe, text } from "../../lenient.js";
import type { Item } from "./frames.js";

interface HostedCall {
  name: string;
  server?: string;
  arguments: string;
  result: string;
}

const json = (key: string, value: string): string => (value ? JSON.stringify({ [key]: value }) : "");

/** Describes an item that is a call run by the provider. */
export function hostedCall(item: Item): HostedCall | undefined {
  switch (item.type) {
    case "web_search_call": {
      const { query = "", url = "", sources = [] } = item.action ?? {};
      const input = json("query", query) || json("url", url) || item.arguments;
      return { name: "web_search", arguments: input, result: sources.map((source) => source.url).join("\n") };
    }
    // X search looks like a call for us to run, but xAI has run it.
    case "custom_tool_call":
    case "x_search_call":
      return { name: item.name || "x_search", arguments: item.input || item.arguments, result: "" };
    case "code_interpreter_call": {
      const result = item.outputs.map(({ logs }) => logs).join("\n");
      return { name: "code_interpreter", arguments: json("code", item.code) || item.arguments, result };
    }
    case "file_search_call": {
      const result = item.results.map(({ text }) => text).join("\n\n");
      return { name: "file_search", arguments: json("query", item.queries.join("; ")), result };
    }
    case "mcp_call": {
      const result = item.error || readable(item.output);
      return { name: item.name, server: item.server_label || undefined, arguments: item.arguments, result };
    }
    default:
      return undefined;
  }
}

const mcpResult = z.object({
  content: z.array(z.object({ type: text, text, uri: text, resource: maybe(z.object({ text, uri: text })) })),
  structuredContent: z.unknown().optional(),
  isError: maybe(z.boolean()),
});

/** `output` is the whole MCP result as JSON. */
const resultOf = (output: string): z.infer<typeof mcpResult> | undefined =>
  mcpResult.safeParse(Object.assign({ content: [] }, parseOrUndefined(output))).data;

/** A result's text. What is not text, such as an image, is only named. */
function readable(output: string): string {
  const { content = [], structuredContent } = resultOf(output) ?? {};
  if (content.length === 0) return JSON.stringify(structuredContent) ?? output;
  const parts = content.map(({ type, text, uri, resource }) =>
    type === "text" ? text : resource?.text || `[${uri || resource?.uri || type}]`,
  );
  return parts.join("\n");
}

export const succeeded = ({ status, error, output }: Item): boolean =>
  status !== "failed" && !error && !resultOf(output)?.isError;
