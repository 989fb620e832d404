import { deadlineIn, errorCode, MnemoError, parseOrUndefined, type Settings } from "@mnemo/home/internal";
import * as z from "zod";

const refusal = z.object({ status: z.number() });
const reasoned = z.union([
  z.object({ status: z.object({ error: z.string() }) }).transform(({ status }) => status.error),
  // A bad key is refused in a line of plain text. A proxy's page is not worth quoting.
  z.string().regex(/^[^<\p{Cc}]+$/u),
]);

/** The server's address in one spelling. With no port, http means Qdrant's own, 6333. */
export function normaliseAddress(text: string): string {
  const { protocol, hostname, port, pathname } = new URL(text);
  const usual = protocol === "https:" ? 443 : /^[^/]*\/\/[^/]*:80(\/|$)/.test(text) ? 80 : 6333;
  return `${protocol}//${hostname}:${Number(port) || usual}${pathname.replace(/\/+$/, "")}`;
}

/** The HTTP status behind an error from `QdrantServer.request`. */
export const statusOf = (error: unknown): number | undefined =>
  error instanceof MnemoError ? refusal.safeParse(error.cause).data?.status : undefined;

export type QdrantMethod = "GET" | "POST" | "PUT" | "DELETE";

type Explanation = [what: string, code: string, hint: string];

const DOWN = ["qdrant_unavailable", "Start Qdrant, or correct QDRANT_URL."] as const;

/**
 * Qdrant's REST API, with failures that name their cause and cure. No version of Qdrant's own client runs on both
 * Node 20 and Node 26.
 */
export class QdrantServer {
  /** In one spelling, to show and to compare. */
  readonly url: string;
  readonly #key: string | undefined;
  readonly #seconds: number;

  constructor(url: string, settings: Settings) {
    this.url = normaliseAddress(url);
    this.#key = settings.variables.QDRANT_API_KEY;
    this.#seconds = settings.qdrant.timeout_seconds;
    if (this.#key && /[^ -~]/.test(this.#key)) {
      throw new MnemoError("QDRANT_API_KEY holds a character that cannot be sent to Qdrant.", {
        code: "bad_setting",
        hint: "Copy the key again, on one line.",
      });
    }
  }

  /** `result` is the shape of the answer's field of that name. */
  async request<T>(method: QdrantMethod, path: string, body?: object, result?: z.ZodType<T>): Promise<T> {
    const { status, text } = await fetch(this.url + path, {
      method,
      headers: { "content-type": "application/json", ...(this.#key && { "api-key": this.#key }) },
      body: body ? JSON.stringify(body) : null,
      signal: deadlineIn(Math.ceil(this.#seconds * 1000)),
    })
      .then(async (response) => ({ status: response.status, text: await response.text() }))
      .catch((cause: Error) => Promise.reject(this.#error(this.#explainNoAnswer(cause), cause)));
    const json = parseOrUndefined(text) ?? text;
    if (status >= 300) throw this.#error(this.#explainRefusal(status, json), { status });
    const answer = z.object({ status: z.literal("ok"), result: z.unknown() }).safeParse(json);
    const parsed = answer.success ? (result ?? z.custom<T>()).safeParse(answer.data.result) : answer;
    if (parsed.success) return parsed.data;
    throw this.#error(["gave an answer that is not Qdrant's", ...DOWN], parsed.error);
  }

  #error([what, code, hint]: Explanation, cause: unknown): MnemoError {
    const told = this.#key ? what.replaceAll(this.#key, "[key]") : what;
    return new MnemoError(`Qdrant at ${this.url} ${told}.`, { code, hint, cause });
  }

  #explainNoAnswer({ name, message, cause }: Error): Explanation {
    if (name === "TimeoutError") return [`did not answer in ${this.#seconds} s`, ...DOWN];
    return [`cannot be reached (${errorCode(cause) ?? message})`, ...DOWN];
  }

  #explainRefusal(status: number, body: unknown): Explanation {
    const reason = reasoned.safeParse(body).data?.slice(0, 300).replace(/\.$/, "");
    const detail = `(HTTP ${status}${reason ? `: ${reason}` : ""})`;
    if (status === 401 || status === 403) {
      const fault = this.#key ? "refused the key" : "needs a key";
      return [`${fault} ${detail}`, "qdrant_key", "Set QDRANT_API_KEY to a key that may manage collections."];
    }
    if (status === 408 || status === 429)
      return [`is too busy ${detail}`, "qdrant_unavailable", "Try again later."];
    if (status === 507) return [`is full ${detail}`, "qdrant_unavailable", "Give it more disk or memory."];
    if (status >= 500) return [`is not serving ${detail}`, ...DOWN];
    return [`refused a request ${detail}`, "qdrant_refused", "Check QDRANT_URL and the [qdrant] settings."];
  }
}
