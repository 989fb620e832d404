import {
  fileStamp,
  type Home,
  type LiveSettings,
  MnemoError,
  readFileLines,
  storePath,
  withLock,
  writeFileLines,
} from "@mnemo/home/internal";
import type { Meaning } from "../meaning/meaning.js";
import type { Recall } from "../recall/recall.js";
import { CALLS } from "../sources.js";
import { type CanonicalCall, callOf, identifiersOf, isMemoryTool, textOf } from "./call.js";
import { recordsSince } from "./records.js";
import { resultStore } from "./stores.js";

export interface CacheHit extends CanonicalCall {
  result: string;
  time: Date;
  /** Whether its arguments are those that were asked about. Its score is then 1. */
  exact: boolean;
  score: number;
}

/** The latest usable result of a call, and the file that has it. */
interface CachedCall {
  call: CanonicalCall;
  time: number;
  path: string;
}

const MOST_CALLS = 5000;
const EMBEDDED_LENGTH = 2000;
const NEAREST = 20;
const TIMEOUT_MS = 10_000;

/** Earlier results of tools, found by their arguments. Only `cache_lookup` reads it, so no call is ever skipped. */
export class ToolCache {
  readonly #home: Home;
  readonly #settings: LiveSettings;
  readonly #meaning: Meaning;
  readonly #now: () => Date;
  /** The state of the files at the last `sync`. */
  #synced = "";

  constructor(home: Home, settings: LiveSettings, recall: Recall, now = () => new Date()) {
    this.#home = home;
    this.#settings = settings;
    this.#meaning = recall.meaning;
    this.#now = now;
  }

  /** The result of the same call or, failing that, of that tool's most similar one. `note` explains a miss. */
  async lookup(tool: string, args: unknown, threshold?: number): Promise<{ hit?: CacheHit; note?: string }> {
    const wanted = this.#callOf(tool, args);
    const entries = (await this.#entries()).filter(
      ({ call }) => call.tool === wanted.tool && (!wanted.server || call.server === wanted.server),
    );
    const servers = new Set(entries.flatMap(({ call }) => call.server ?? []));
    if (servers.size > 1) {
      const names = [...servers].map((server) => `${server}/${wanted.tool}`);
      return { note: `Several servers have that tool. Ask for ${names.join(" or ")}.` };
    }
    const same = entries.find(({ call }) => call.args === wanted.args);
    if (same) return { hit: await this.#hit(same, true, 1) };

    const least = threshold ?? this.#settings.current.tool_cache.threshold;
    const identifiers = identifiersOf(wanted);
    const candidates = entries.filter(
      ({ call }) => threshold !== undefined || identifiersOf(call) === identifiers,
    );
    if (candidates.length === 0 || least >= 1) return {};
    await this.sync();
    const query = textOf(wanted).slice(0, EMBEDDED_LENGTH);
    const options = { limit: NEAREST, filter: { person: wanted.tool }, timeoutMs: TIMEOUT_MS };
    const { matches, degraded } = await this.#meaning.nearest("tool-cache", query, options);
    for (const { id, score } of matches) {
      const entry = candidates.find(({ call }) => call.id === id);
      if (entry && score >= least) return { hit: await this.#hit(entry, false, score) };
    }
    return { note: degraded && `A similar call may have been missed. ${degraded}` };
  }

  /** Keeps a result, in place of any earlier one of that call, and returns its id. */
  async store(tool: string, args: unknown, result: string, turnId?: string): Promise<string> {
    const call = this.#callOf(tool, args);
    if (isMemoryTool(call))
      throw notCached("What memory's own tools return is not cached.", "Ask memory again.");
    if (result.trim() === "") throw notCached("An empty result is not cached.", "Give the tool's result.");
    const { redactor, current } = this.#settings;
    const limit = current.limits.message_bytes;
    if (Buffer.byteLength(call.args + result) > limit) {
      const hint = "Store less, or raise message_bytes under [limits] in config.toml.";
      throw notCached(`That is too long to cache: the limit is ${limit} bytes.`, hint);
    }
    const record = { tool: call.tool, server: call.server, arguments: call.args };
    await this.#append({ ...record, result: redactor.redact(result), turn_id: turnId });
    return call.id;
  }

  /** Withdraws a call's results so far. Returns whether it had one. */
  async invalidate(id: string): Promise<boolean> {
    if (!(await this.#entries()).some(({ call }) => call.id === id)) return false;
    await this.#append({ invalidated: id });
    return true;
  }

  /** Brings the list of calls up to date. They are then embedded in the background. */
  async sync(): Promise<void> {
    const path = this.#home.path(CALLS);
    const files = [this.#home.toolTurns, storePath(resultStore, this.#home), path]
      .flatMap((file) => fileStamp(file) ?? [])
      .join();
    const stamp = `${files} ${this.#settings.lastGood.tool_cache.expiry_seconds}`;
    if (files === "" || stamp === this.#synced) return;
    const changed = await this.#locked(async () => {
      const lines = (await this.#entries()).map(({ call }) => {
        // The tool's name goes in `person`, as that is the field that a search by meaning can filter on.
        const line = {
          id: call.id,
          role: "agent",
          person: call.tool,
          text: textOf(call).slice(0, EMBEDDED_LENGTH),
        };
        return JSON.stringify(line);
      });
      if (lines.reverse().join() === readFileLines(path).join()) return false;
      writeFileLines(path, lines);
      return true;
    });
    this.#synced = stamp;
    if (changed) this.#meaning.sync();
  }

  /** Redacts the call, so that it can match recorded calls, which are redacted. */
  #callOf(tool: string, args: unknown): CanonicalCall {
    const { redactor } = this.#settings;
    return callOf(redactor.redact(tool), redactor.redact(callOf(tool, args).args));
  }

  /** One for each call that has not expired, newest first. */
  async #entries(): Promise<CachedCall[]> {
    const since = this.#now().getTime() - this.#settings.lastGood.tool_cache.expiry_seconds * 1000;
    const latest = new Map<string, CachedCall | { time: number }>();
    for (const path of [storePath(resultStore, this.#home), this.#home.toolTurns]) {
      for await (const record of recordsSince(path, since)) {
        const { time } = record;
        const id = "call" in record ? record.call.id : record.invalidated;
        if (time <= (latest.get(id)?.time ?? Number.NEGATIVE_INFINITY)) continue;
        latest.set(id, "call" in record ? { call: record.call, time, path } : { time });
      }
    }
    return [...latest.values()]
      .filter((entry) => "call" in entry)
      .sort((a, b) => b.time - a.time)
      .slice(0, MOST_CALLS);
  }

  /** Results are read only for a hit, as together they could swell the heap. */
  async #hit({ call, time, path }: CachedCall, exact: boolean, score: number): Promise<CacheHit | undefined> {
    for await (const record of recordsSince(path, time)) {
      if ("call" in record && record.call.id === call.id && record.time === time)
        return { ...call, result: record.result, time: new Date(time), exact, score };
    }
    return undefined;
  }

  async #append(record: object): Promise<void> {
    await this.#locked(() => resultStore.append(this.#home, { ts: this.#now().toISOString(), ...record }));
    await this.sync();
  }

  #locked<T>(work: () => T | Promise<T>): Promise<T> {
    return withLock(this.#home.path(resultStore.lock), work);
  }
}

const notCached = (message: string, hint: string): MnemoError =>
  new MnemoError(message, { code: "not_cached", hint });
