import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join, sep } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};
const NAMED_FOR_CONTENT = /-[A-Z\d]{8}\.\w+$/;

const COMPRESSORS = {
  br: (body: Buffer) => promisify(brotliCompress)(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 6 } }),
  gzip: (body: Buffer) => promisify(gzip)(body, { level: 9 }),
};

export interface Asset {
  type: string;
  body: Buffer;
  tag: string;
  immutable: boolean;
  compressed: { br?: Promise<Buffer>; gzip?: Promise<Buffer> };
}

/** Reads every file now, so that no request's path reaches the disk and an upgrade cannot remove a chunk that a page needs. */
export function loadAssets(folder: string): Map<string, Asset> {
  const assets = new Map<string, Asset>();
  for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const type = TYPES[extname(file)];
    if (!type) continue;
    const body = readFileSync(join(folder, file));
    const tag = `W/"${createHash("sha256").update(body).digest("base64url").slice(0, 16)}"`;
    const immutable = NAMED_FOR_CONTENT.test(file);
    assets.set(`/${file.replaceAll(sep, "/")}`, { type, body, tag, immutable, compressed: {} });
  }
  return assets;
}

export async function sendAsset(
  { headers }: IncomingMessage,
  response: ServerResponse,
  asset: Asset,
): Promise<void> {
  response.setHeader("cache-control", asset.immutable ? "max-age=31536000, immutable" : "no-cache");
  response.setHeader("etag", asset.tag).setHeader("vary", "accept-encoding");
  if (headers["if-none-match"] === asset.tag) return void response.writeHead(304).end();
  const accepted = String(headers["accept-encoding"])
    .split(",")
    .filter((each) => !/q=0(\.0*)?\s*$/.test(each))
    .map((each) => each.replace(/;.*/, "").trim());
  const encoding = (["br", "gzip"] as const).find((each) => accepted.includes(each));
  let { body } = asset;
  if (encoding) {
    asset.compressed[encoding] ??= COMPRESSORS[encoding](body);
    body = await asset.compressed[encoding];
    response.setHeader("content-encoding", encoding);
  }
  response.writeHead(200, { "content-type": asset.type, "content-length": body.length }).end(body);
}
