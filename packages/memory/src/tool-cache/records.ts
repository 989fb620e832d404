import { setImmediate as yieldToLoop } from "node:timers/promises";
import { type Home, type Line, LogFile, linesBefore, parseJsonLine } from "@mnemo/home/internal";
import * as z from "zod";
import { normaliseTimestamp } from "../log/timestamp.js";
import { type CanonicalCall, callOf, isMemoryTool } from "./call.js";

export type CacheRecord = { time: number } & (
  | { call: CanonicalCall; result: string }
  | { invalidated: string }
);

/** How far back the cache reads a file, whatever the expiry. */
const REACH_BYTES = 32 * 1024 * 1024;
const LATEST_BYTES = 8 * 1024 * 1024;
const SLICE_BYTES = 128 * 1024;

const flag = z.boolean().optional().catch(undefined);
const lineSchema = z.object({
  ts: z.unknown().transform((ts) => Date.parse(normaliseTimestamp(ts) ?? "")),
  invalidated: z.string().optional(),
  tool: z.string().default(""),
  server: z.string().nullish(),
  arguments: z.unknown().optional(),
  result: z.string().nullish(),
  ok: z.boolean().default(true),
  turn_id: z.string().optional().catch(undefined),
  mode: z.unknown().optional(),
  call_id: z.string().optional().catch(undefined),
  parent_id: z.string().optional().catch(undefined),
  started: flag,
  unfinished: flag,
  hosted: flag,
});
type ParsedLine = z.infer<typeof lineSchema>;

/** A file's invalidations and usable results since a time, newest first. */
export async function* recordsSince(path: string, since: number): AsyncGenerator<CacheRecord> {
  for await (const line of linesSince(path, since, REACH_BYTES)) {
    const { ts: time, invalidated, tool, server, result, ok } = line;
    if (invalidated) yield { time, invalidated };
    if (!ok || !tool.trim() || !result?.trim()) continue;
    const call = callOf(tool, line.arguments, server ?? undefined);
    if (!isMemoryTool(call)) yield { time, call, result };
  }
}

export interface ToolCall {
  time: number;
  tool: string;
  server?: string;
  args: string;
  ok: boolean;
  result: string;
  /** The user turn that it served. */
  turnId?: string;
  /** The voice model made it. */
  spoken: boolean;
  /** It began, and how it ended is not known. */
  unfinished: boolean;
  /** It is not known to have been a call of one of the hearth's own functions. */
  hosted: boolean;
  id?: string;
  /** For a sub-agent's call, the id of the call that started the sub-agent. */
  parentId?: string;
}

/** The calls in `tool_turns.jsonl` that have ended since a time in milliseconds, newest first. */
export async function* toolCallsSince(home: Home, since: number): AsyncGenerator<ToolCall> {
  for await (const line of linesSince(home.toolTurns, since, Number.POSITIVE_INFINITY))
    if (!line.started) yield toToolCall(line);
}

/** The calls at the end of `tool_turns.jsonl`, newest first, back to the first that is not wanted. Some may not have ended. */
export function latestToolCalls(home: Home, isWanted: (call: ToolCall) => boolean): ToolCall[] {
  const calls: ToolCall[] = [];
  const ended = new Set<string | undefined>();
  new LogFile(home.toolTurns).use((bytes) => {
    for (const { start, bytes: text } of linesBefore(bytes, bytes.size)) {
      const line = parse(text);
      if (!line || (line.started && ended.has(line.call_id))) continue;
      ended.add(line.call_id);
      const call = toToolCall(line);
      if (!isWanted(call)) break;
      calls.push(call);
      if (bytes.size - start > LATEST_BYTES) break;
    }
  });
  return calls;
}

function toToolCall(line: ParsedLine): ToolCall {
  const { ts: time, tool, server, arguments: args, result, turn_id: turnId, started = false } = line;
  return {
    time,
    tool,
    server: server ?? undefined,
    args: typeof args === "string" ? args : callOf(tool, args).args,
    ok: line.ok && !started,
    result: result ?? "",
    turnId,
    spoken: line.mode === "voice",
    unfinished: line.unfinished ?? started,
    hosted: line.hosted ?? true,
    id: line.call_id,
    parentId: line.parent_id,
  };
}

/** A file's records since a time, newest first. Other work runs between slices of the file. */
async function* linesSince(path: string, since: number, reach: number): AsyncGenerator<ParsedLine> {
  const file = new LogFile(path);
  const size = file.use((bytes) => bytes.size);
  for (let end = size; end > Math.max(0, size - reach); await yieldToLoop()) {
    const slice: Line[] = [];
    file.use((bytes) => {
      for (const line of linesBefore(bytes, Math.min(end, bytes.size))) {
        slice.push(line);
        if (end - line.start >= SLICE_BYTES) break;
      }
    });
    for (const { bytes } of slice) {
      const line = parse(bytes);
      if (!line || Number.isNaN(line.ts)) continue;
      if (line.ts < since) return;
      yield line;
    }
    end = slice.at(-1)?.start ?? 0;
  }
}

const parse = (bytes: Buffer) => parseJsonLine(bytes.toString(), lineSchema);
