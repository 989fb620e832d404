import { setTimeout as sleep } from "node:timers/promises";
import { MnemoError, Redactor } from "@mnemo/home";
import { createDispatcher } from "@mnemo/home/internal/network";
import { FormData, fetch } from "undici";
import * as z from "zod";
import { type ApiEndpoint, keyOf, type XaiAccount } from "./account.js";

const RETRY_WAITS_MS = [500, 2000];
const LONGEST_WAIT_MS = 30_000;
/** An empty balance comes as 429 or 403, and is neither a rate limit nor a bad key. */
const NO_CREDITS = /(available|any|out of) credits|spending limit/i;
const TIMEOUT_MS = 300_000;

const anything = z.unknown();
const fileList = z.object({
  data: z.array(z.object({ id: z.string(), filename: z.string() })),
  pagination_token: z.string().nullish(),
});

type Method = "GET" | "POST" | "DELETE";

/** xAI's Files and Collections. Removing what is already gone succeeds. */
export class CollectionsApi {
  constructor(readonly account: XaiAccount) {}

  async createCollection(name: string): Promise<string> {
    const schema = z.object({ collection_id: z.string().min(1) });
    const body = { collection_name: name };
    return (await call(this.account.management, "POST", "/collections", schema, body)).collection_id;
  }

  async hasCollection(id: string): Promise<boolean> {
    const path = `/collections/${encodeURIComponent(id)}`;
    return (await unlessGone(call(this.account.management, "GET", path, z.object({})))) !== undefined;
  }

  async uploadFile(name: string, text: string): Promise<string> {
    const form = new FormData();
    form.append("file", new Blob([text], { type: "text/markdown" }), name);
    return (await call(this.account.files, "POST", "/files", z.object({ id: z.string().min(1) }), form)).id;
  }

  async filesNamed(name: string): Promise<string[]> {
    const ids = new Set<string>();
    const pages = new Set([""]);
    for (const token of pages) {
      const query = token && `?pagination_token=${encodeURIComponent(token)}`;
      const { data, pagination_token } = await call(this.account.files, "GET", `/files${query}`, fileList);
      for (const { id, filename } of data) if (filename === name) ids.add(id);
      // The last page has a token too.
      if (pagination_token && data.length > 0) pages.add(pagination_token);
    }
    return [...ids];
  }

  async deleteFile(file: string): Promise<void> {
    await unlessGone(call(this.account.files, "DELETE", `/files/${encodeURIComponent(file)}`, anything));
  }

  async addDocument(collection: string, file: string): Promise<void> {
    await call(this.account.management, "POST", documentPath(collection, file), anything, {});
  }

  async documentState(collection: string, file: string): Promise<"processing" | "ready" | "failed"> {
    const schema = z.object({ status: z.unknown().optional() });
    const found = await unlessGone(
      call(this.account.management, "GET", documentPath(collection, file), schema),
    );
    if (!found || found.status === "DOCUMENT_STATUS_FAILED") return "failed";
    return found.status === "DOCUMENT_STATUS_PROCESSED" ? "ready" : "processing";
  }

  async removeDocument(collection: string, file: string): Promise<void> {
    await unlessGone(call(this.account.management, "DELETE", documentPath(collection, file), anything));
  }
}

const documentPath = (collection: string, file: string): string =>
  `/collections/${encodeURIComponent(collection)}/documents/${encodeURIComponent(file)}`;

const unlessGone = <T>(request: Promise<T>): Promise<T | undefined> =>
  request.catch((error: unknown) => {
    if (error instanceof MnemoError && error.code === "not_found") return undefined;
    throw error;
  });

async function call<T>(
  service: ApiEndpoint,
  method: Method,
  path: string,
  schema: z.ZodType<T>,
  body?: object,
): Promise<T> {
  for (let retries = 0; ; retries++) {
    const { status, text, retryAfterMs } = await exchange(service, method, path, body);
    // A POST that failed inside the server may have taken effect all the same.
    const passing = status === 429 ? !NO_CREDITS.test(text) : status >= 500 && method !== "POST";
    if (passing && retries < RETRY_WAITS_MS.length && retryAfterMs <= LONGEST_WAIT_MS)
      await sleep(retryAfterMs || RETRY_WAITS_MS[retries]);
    else if (status >= 300) throw refusal(service, `${method} ${path}`, status, text);
    else {
      try {
        return schema.parse(JSON.parse(text || "{}"));
      } catch (cause) {
        const hint = "Check XAI_BASE_URL and management_url.";
        const message = `${service.url} gave an answer to ${method} ${path} that cannot be read.`;
        throw new MnemoError(message, { code: "bad_response", hint, cause });
      }
    }
  }
}

async function exchange(service: ApiEndpoint, method: Method, path: string, body?: object) {
  const authorization = `Bearer ${keyOf(service)}`;
  const json = body && !(body instanceof FormData);
  const dispatcher = createDispatcher(new URL(service.url));
  try {
    const response = await fetch(service.url + path, {
      method,
      headers: { authorization, "user-agent": "mnemo", ...(json && { "content-type": "application/json" }) },
      body: body instanceof FormData ? body : JSON.stringify(body),
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
      dispatcher,
    });
    const retryAfterMs = Number(response.headers.get("retry-after")) * 1000 || 0;
    return { status: response.status, text: await response.text(), retryAfterMs };
  } catch (cause) {
    const root = cause instanceof Error && cause.cause instanceof Error ? cause.cause : cause;
    throw new MnemoError(`Cannot reach ${service.url}: ${root instanceof Error ? root.message : root}.`, {
      code: "unreachable",
      hint: "Check the network, then run the command again. It goes on where it stopped.",
      cause,
    });
  } finally {
    await dispatcher.destroy();
  }
}

function refusal(service: ApiEndpoint, request: string, status: number, text: string): MnemoError {
  const detail = new Redactor([keyOf(service)]).redact(text).replace(/\s+/g, " ").slice(0, 300);
  const message = `${service.url} refused ${request} with ${status}: ${detail}`;
  if (NO_CREDITS.test(detail)) {
    const hint =
      "Add credits or raise the spending limit at https://console.x.ai, then run the command again.";
    return new MnemoError(message, { code: "no_credits", hint });
  }
  const badKey = status === 401 || status === 403 || /api.key/i.test(detail);
  return new MnemoError(message, {
    code: status === 404 ? "not_found" : badKey ? "bad_key" : "request_refused",
    hint: badKey
      ? `Check ${service.keyVariable}, and what that key is permitted to do.`
      : "Run the command again later. It goes on where it stopped.",
  });
}
