import type { Client, RequestOptions } from "@modelcontextprotocol/client";
import * as z from "zod";
import { headerFault } from "./header-arguments.js";

export const MAX_PAGES = 1000;
const METHOD_NOT_FOUND = -32601;

const text = z.string().optional().catch(undefined);
const named = z.looseObject({ name: z.string().min(1), description: text });
const tool = named.extend({
  inputSchema: z.unknown().optional(),
  annotations: z.looseObject({ readOnlyHint: z.unknown().optional() }).optional().catch(undefined),
  execution: z.looseObject({ taskSupport: text }).optional().catch(undefined),
});
const prompt = named.extend({
  arguments: z.array(named.extend({ required: z.boolean().nullish() })).nullish(),
});
const resource = named.extend({ uri: z.string() });
const template = named.extend({ uriTemplate: z.string() });
const page = z.looseObject({ nextCursor: text });

export type ListedTool = z.infer<typeof tool>;
export type ListedPrompt = z.infer<typeof prompt>;

/** What a server offers, with every field that it sent. */
export interface Catalog {
  tools: ListedTool[];
  /** Tools that the protocol forbids us to call. */
  refused: { name: string; reason: string }[];
  prompts: ListedPrompt[];
  resources: z.infer<typeof resource>[];
  templates: z.infer<typeof template>[];
  /** The sections that have more pages than were read. */
  cut: CatalogSection[];
}

export type CatalogSection = "tools" | "prompts" | "resources";
export const SECTIONS: readonly CatalogSection[] = ["tools", "prompts", "resources"];
export const EMPTY: Catalog = { tools: [], refused: [], prompts: [], resources: [], templates: [], cut: [] };

export async function readSection(
  client: Client,
  section: CatalogSection,
  options: RequestOptions & { overHttp: boolean },
): Promise<Partial<Catalog>> {
  if (!client.getServerCapabilities()?.[section]) return {};
  const { overHttp, ...request } = options;
  const cut: CatalogSection[] = [];

  // The SDK's own lists fail as a whole over one malformed entry or a cursor that comes round again.
  async function list<T>(method: string, field: string, entry: z.ZodType<T>, key: keyof T): Promise<T[]> {
    const entries = new Map<unknown, T>();
    const seen = new Set<string | undefined>();
    for (let cursor: string | undefined; !seen.has(cursor); ) {
      if (seen.size === MAX_PAGES) {
        cut[0] = section;
        break;
      }
      seen.add(cursor);
      const params = cursor === undefined ? {} : { cursor };
      const result = await client.request({ method, params }, page, request).catch(emptyIfUnknown);
      for (const item of Array.isArray(result[field]) ? result[field] : []) {
        const { data } = entry.safeParse(item);
        if (data && !entries.has(data[key])) entries.set(data[key], data);
      }
      cursor = result.nextCursor;
    }
    return [...entries.values()];
  }

  if (section === "prompts") return { prompts: await list("prompts/list", "prompts", prompt, "name"), cut };
  if (section === "resources") {
    const [resources, templates] = await Promise.all([
      list("resources/list", "resources", resource, "uri"),
      list("resources/templates/list", "resourceTemplates", template, "uriTemplate"),
    ]);
    return { resources, templates, cut };
  }
  const mirrored = overHttp && client.getProtocolEra() === "modern";
  const sorted: Pick<Catalog, "tools" | "refused"> = { tools: [], refused: [] };
  for (const listed of await list("tools/list", "tools", tool, "name")) {
    const reason = mirrored && headerFault(listed.inputSchema);
    if (reason) sorted.refused.push({ name: listed.name, reason });
    else sorted.tools.push(listed);
  }
  return { ...sorted, cut };
}

function emptyIfUnknown(error: unknown): z.infer<typeof page> {
  if (error instanceof Error && "code" in error && error.code === METHOD_NOT_FOUND) return {};
  throw error;
}
