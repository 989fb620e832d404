import type { Redactor } from "@mnemo/home";
import { MAX_PAGES } from "./connection/catalog.js";
import type { McpConnection } from "./connection/connection.js";
import type { OfferedTools } from "./offer/offer.js";
import type { ServerConfig } from "./server-config.js";

const STDERR_CHARACTERS = 2000;

interface NamedItem {
  name: string;
  description: string;
}

/** A server as the user sees it, with secrets removed. */
export interface ServerStatus {
  name: string;
  transport: string;
  source: string;
  state: "connecting" | "ready" | "failed" | "signed_out" | "disabled" | "unapproved";
  reason?: string;
  stderr?: string;
  tools: NamedItem[];
  dropped: { name: string; reason: string }[];
  prompts: (NamedItem & { arguments: (NamedItem & { required: boolean })[] })[];
}

export function statusOfServer(
  config: ServerConfig,
  connection: McpConnection | undefined,
  offer: OfferedTools,
  redactor: Redactor,
): ServerStatus {
  const describe = ({ name, description = "" }: { name: string; description?: string }): NamedItem => ({
    name,
    description: redactor.redact(description),
  });
  const isOwn = ({ server }: { server?: string }): boolean => server === config.name;
  const fault = connection?.fault;
  const unread = connection?.catalog.cut.join(" and ");
  // Redact before cutting: half of a secret would not be recognised.
  const stderr = redactor
    .redact(connection?.stderr ?? "")
    .slice(-STDERR_CHARACTERS)
    .trim();
  return {
    name: config.name,
    transport: config.endpoint.transport,
    source: config.source,
    state: connection?.state ?? (config.enabled ? "unapproved" : "disabled"),
    ...(unread && { reason: `Only the first ${MAX_PAGES} pages of its ${unread} were read.` }),
    ...(fault && { reason: redactor.redact(`${fault.message} ${fault.hint}`) }),
    ...(stderr && { stderr }),
    tools: offer.tools.filter(isOwn).map(({ name, description }) => ({ name, description })),
    dropped: offer.dropped
      .filter(isOwn)
      .map(({ name, reason }) => ({ name, reason: redactor.redact(reason) })),
    prompts: (connection?.catalog.prompts ?? []).map((prompt) => ({
      ...describe(prompt),
      arguments: (prompt.arguments ?? []).map((item) => ({
        ...describe(item),
        required: item.required ?? false,
      })),
    })),
  };
}
