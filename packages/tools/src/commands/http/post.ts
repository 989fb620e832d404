import { parseOrUndefined, splitLines } from "@mnemo/home/internal/portable";
import { CommandError } from "../error.js";
import { type CommandMessage, messageSchema } from "../messages.js";
import { textOf } from "./body.js";

/** Takes a service's root, its `/cmd` or its `/cmds.json`. */
export function commandUrl(address: string): string {
  const url = new URL(address, (globalThis as { location?: { href: string } }).location?.href);
  url.pathname = `${url.pathname.replace(/(\/cmd|\/cmds\.json)?\/*$/, "")}/cmd`;
  return url.href;
}

/** The caller's own headers, and those that cmd-ipc needs. */
export function headersWith(own: Record<string, string> = {}): Headers {
  const headers = new Headers(own);
  headers.set("content-type", "application/json");
  headers.set("accept", "application/x-ndjson");
  return headers;
}

/**
 * Sends one message, and resolves to the line that answers it. An HTTP refusal has a `cause` with its `status`.
 * `excessOf` may refuse a line before it is parsed.
 */
export async function post(
  url: string,
  headers: Headers,
  message: CommandMessage,
  signal: AbortSignal,
  excessOf?: (line: string) => Error | undefined,
): Promise<CommandMessage> {
  // Errors name the host alone, as the rest of an address may hold a secret.
  const { host } = new URL(url);
  const body = JSON.stringify(message);
  try {
    // A redirect would take the headers to wherever it pointed.
    const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "manual" });
    if (!response.ok) {
      await response.body?.cancel();
      const cause = Object.assign(new Error(response.statusText), { status: response.status });
      throw new CommandError(
        "internal_error",
        `${host} answered HTTP ${response.status}. Check its URL and headers.`,
        { cause },
      );
    }
    for await (const line of splitLines(textOf(response.body))) {
      const excess = excessOf?.(line);
      if (excess) throw new CommandError("internal_error", excess.message);
      const answer = line.trim() && messageSchema.safeParse(parseOrUndefined(line)).data;
      if (answer && "thid" in answer && answer.thid === message.id) return answer;
    }
  } catch (cause) {
    signal.throwIfAborted();
    if (cause instanceof CommandError) throw cause;
    throw new CommandError("channel_disconnected", `The connection to ${host} failed. Check that it runs.`, {
      cause,
    });
  }
  throw new CommandError("internal_error", `${host} sent no answer. Check that it is a /cmd service.`);
}
