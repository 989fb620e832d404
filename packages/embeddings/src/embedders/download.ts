import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Environment, fileError, MnemoError, readText, tryLock } from "@mnemo/home";
import type { EmbedderContext } from "./embedder.js";

/** A file of a model on the Hugging Face hub. Nothing but these exact bytes is ever loaded. */
export interface PinnedFile {
  repository: string;
  /** A commit. A branch could move on to other bytes, which would fail every new installation. */
  revision: string;
  path: string;
  bytes: number;
  sha256: string;
}

export interface DownloadContext extends EmbedderContext {
  variables: Environment;
  /** Try now, even if the last try failed a moment ago. */
  retryNow: boolean;
}

const STALL_MS = 20_000;
/** A failed download is not retried sooner, or a machine with no network would wait at every search. */
const RETRY_AFTER_MS = 2 * 60_000;

export const sha256Of = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

function cachePath(file: PinnedFile, { XDG_CACHE_HOME: given, HOME: user }: Environment): string {
  const cache = given && isAbsolute(given) ? given : join(user ?? homedir(), ".cache");
  return join(cache, "mnemo", "models", file.repository, basename(file.path));
}

export const isCached = (file: PinnedFile, variables: Environment): boolean =>
  readVerified(cachePath(file, variables), file) !== undefined;

/** The file's bytes: from the cache if it is there with the right checksum, else from the hub. One process downloads at a time. */
export async function fetchPinned(file: PinnedFile, context: DownloadContext): Promise<Buffer> {
  const path = cachePath(file, context.variables);
  const folder = dirname(path);
  try {
    for (; ; await sleep(100, undefined, { signal: context.signal })) {
      const cached = readVerified(path, file);
      if (cached) return cached;
      mkdirSync(folder, { recursive: true });
      const lock = tryLock(`${path}.lock`);
      if (!lock) continue;
      try {
        return readVerified(path, file) ?? (await save(path, file, context));
      } finally {
        lock.release();
      }
    }
  } catch (cause) {
    if (cause instanceof MnemoError || context.signal.aborted) throw cause;
    const { message, code } = fileError("keep the model in", folder, cause);
    throw new MnemoError(message, {
      code,
      hint: "Mend that, or set XDG_CACHE_HOME to another folder.",
      cause,
    });
  }
}

function readVerified(path: string, { bytes, sha256 }: PinnedFile): Buffer | undefined {
  if (statSync(path, { throwIfNoEntry: false })?.size !== bytes) return undefined;
  const content = readFileSync(path);
  return sha256Of(content) === sha256 ? content : undefined;
}

async function save(path: string, file: PinnedFile, context: DownloadContext): Promise<Buffer> {
  const network = await import("./network.js");
  const hub = network.webAddress(context.variables.HF_ENDPOINT ?? "https://huggingface.co", "HF_ENDPOINT");
  const failed = (reason: string): MnemoError =>
    new MnemoError(`Cannot download ${file.repository} from ${hub.origin}: ${reason}.`, {
      code: "download_failed",
      hint: "Check the network, HTTPS_PROXY and HF_ENDPOINT, then run `mnemo memory reindex`. Or set MNEMO_EMBEDDER_FOLDER to a copy of the model, or MNEMO_EMBEDDER to none.",
    });

  const note = `${path}.failed`;
  const failedAt = statSync(note, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (!context.retryNow && Math.abs(Date.now() - failedAt) < RETRY_AFTER_MS) {
    const [origin, reason] = readText(note)?.split("\n") ?? [];
    if (origin === hub.origin && reason) throw failed(reason);
  }

  const connections = network.connectionsTo(hub, context.variables);
  let content: Buffer;
  try {
    const { statusCode, body } = await connections.request({
      origin: hub.origin,
      path: `${hub.pathname.replace(/\/$/, "")}/${file.repository}/resolve/${file.revision}/${file.path}`,
      method: "GET",
      headers: { "user-agent": "mnemo" },
      headersTimeout: STALL_MS,
      bodyTimeout: STALL_MS,
      signal: context.signal,
    });
    body.on("error", () => {});
    if (statusCode !== 200) throw new Error(`it answered HTTP ${statusCode}`);
    content = await receive(body, file, context);
  } catch (error) {
    context.signal.throwIfAborted();
    const reason = network.reasonOf(error);
    writeFileSync(note, `${hub.origin}\n${reason}`);
    throw failed(reason);
  } finally {
    await connections.destroy();
  }
  writeFileSync(`${path}.part`, content);
  renameSync(`${path}.part`, path);
  rmSync(note, { force: true });
  return content;
}

async function receive(
  body: AsyncIterable<Buffer>,
  file: PinnedFile,
  context: EmbedderContext,
): Promise<Buffer> {
  const content = Buffer.alloc(file.bytes);
  const percent = (bytes: number): number => Math.floor((100 * bytes) / file.bytes);
  let done = 0;
  for await (const chunk of body) {
    if (done + chunk.length > file.bytes) throw new Error(`${file.path} is larger than it should be`);
    const before = done;
    done += chunk.copy(content, done);
    if (percent(done) > percent(before)) context.onProgress({ stage: "download", done, total: file.bytes });
  }
  if (sha256Of(content) !== file.sha256) throw new Error(`${file.path} arrived with the wrong checksum`);
  return content;
}
