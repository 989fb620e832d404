import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { get as getHttp, type IncomingMessage } from "node:http";
import { get as getHttps } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { pipeline, type Readable } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { MnemoError, type Settings } from "@mnemo/home";
import type { BuiltinOptions } from "../options.js";
import { mayConnect } from "./address.js";
import { hostOf } from "./url.js";

export interface Download {
  status: number;
  location?: string;
  type: string;
  body: Buffer;
}

const HEADERS = {
  "user-agent": "mnemo",
  accept: "text/markdown, text/html;q=0.9, */*;q=0.8",
  "accept-encoding": "gzip, br",
};

const systemResolve = async (host: string): Promise<string[]> =>
  (await lookup(host, { all: true })).map(({ address }) => address);

async function readBody(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const encoding = response.headers["content-encoding"]?.toLowerCase() ?? "";
  const unpack =
    encoding === "br" ? createBrotliDecompress() : /gzip|deflate/.test(encoding) && createUnzip();
  const body: Readable = unpack ? pipeline(response, unpack, () => {}) : response;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) {
      throw new MnemoError(`The page is larger than ${maxBytes} bytes.`, {
        code: "page_too_large",
        hint: "The user can raise limits.fetch_bytes.",
      });
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** One request, which follows no redirect. It connects only to addresses that it has checked, so a name cannot be rebound. */
export async function download(
  url: URL,
  settings: Settings,
  resolve: BuiltinOptions["resolve"] = systemResolve,
  cancel: AbortSignal,
): Promise<Download> {
  const host = hostOf(url);
  const late = AbortSignal.timeout(settings.fetch.timeout_seconds * 1000);
  const signal = AbortSignal.any([cancel, late]);
  try {
    signal.throwIfAborted();
    const addresses = isIP(host)
      ? [host]
      : await Promise.race([resolve(host), once(signal, "abort").then(() => [])]);
    const [first] = addresses;
    if (first === undefined) throw new Error("it has no address");
    const refused = addresses.find((address) => !mayConnect(host, address, settings.fetch.allow_private));
    if (refused !== undefined) {
      throw new MnemoError(`${host} is at ${refused}, which is not a public address.`, {
        code: "private_address",
        hint: "The user can list it under fetch.allow_private in config.toml.",
      });
    }
    const checked: LookupFunction = (_host, { all }, done) =>
      process.nextTick(() => {
        if (all)
          done(
            null,
            addresses.map((address) => ({ address, family: isIP(address) })),
          );
        else done(null, first, isIP(first));
      });
    const get = url.protocol === "https:" ? getHttps : getHttp;
    const response = await new Promise<IncomingMessage>((answered, failed) => {
      get(url, { headers: HEADERS, lookup: checked, agent: false, signal }, answered).on("error", failed);
    });
    try {
      const { statusCode: status = 0, headers } = response;
      const type = headers["content-type"] ?? "";
      if ([301, 302, 303, 307, 308].includes(status) && headers.location) {
        return { status, type, location: headers.location, body: Buffer.alloc(0) };
      }
      return { status, type, body: await readBody(response, settings.limits.fetch_bytes) };
    } finally {
      response.destroy();
    }
  } catch (cause) {
    cancel.throwIfAborted();
    if (cause instanceof MnemoError) throw cause;
    const { message, code } = Object(cause);
    const reason = late.aborted
      ? `it took over ${settings.fetch.timeout_seconds} s (fetch.timeout_seconds)`
      : message || code;
    throw new MnemoError(`Cannot fetch from ${host}: ${reason}.`, {
      code: "fetch_failed",
      hint: "Check the URL, or try again later.",
      cause,
    });
  }
}
