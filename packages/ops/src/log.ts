import { appendFileSync, copyFileSync, fstatSync, mkdirSync, statSync, truncateSync } from "node:fs";
import { dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { fileError, tryLock } from "@mnemo/home";

const ROTATE_BYTES = 4 * 1024 * 1024;

export interface LogOptions {
  /** Names this process in the file. */
  source: string;
  /** The file, if any, and the variable that gave it. */
  path: string | undefined;
  variable: string;
  redact?(line: string): string;
}

/**
 * A daemon's diagnostics: plain lines on stderr, and JSON lines in a file that is rotated. A line that begins with
 * "warning: " or "error: " has that level. From now on, a crash is logged there and ends the process.
 */
export function openDaemonLog({
  source,
  path,
  variable,
  redact = (line) => line,
}: LogOptions): (line: string) => void {
  // Losing whoever reads the diagnostics is no reason to stop.
  process.stderr.on("error", () => {});
  try {
    if (path) mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    if (path) appendFileSync(path, "", { mode: 0o600 });
  } catch (cause) {
    throw fileError(`write ${variable},`, String(path), cause);
  }
  const fileIsStderr = path && isStderr(path);
  const log = (line: string): void => {
    const ts = new Date().toISOString();
    const text = stripVTControlCharacters(redact(line)).replace(/[^\P{Cc}\n\t]/gu, "");
    if (!fileIsStderr) process.stderr.write(`${ts} ${text}\n`);
    if (!path) return;
    const [prefix = "", level = "info"] = /^(warning|error): /i.exec(text) ?? [];
    const entry = {
      ts,
      level: level.toLowerCase(),
      source,
      pid: process.pid,
      message: text.slice(prefix.length),
    };
    try {
      appendFileSync(path, `${JSON.stringify(entry)}\n`, { mode: 0o600 });
      rotate(path);
    } catch {
      // A full disk must not stop a daemon. If the file was moved, stderr still leads to it.
      if (fileIsStderr) process.stderr.write(`${JSON.stringify(entry)}\n`);
    }
  };
  logCrashes(log);
  return log;
}

/** Node would print the error's message and fields, which may quote a turn or a key. Its kind and its place cannot. */
function logCrashes(log: (line: string) => void): void {
  process.on("uncaughtException", (error: unknown) => {
    const { name, message, stack = "" } = error instanceof Error ? error : new Error();
    const frames = stack
      .replace(message, "")
      .split("\n")
      .filter((line) => /^ {4}at .*:\d+\)?$/.test(line));
    log([`error: stopped by an unexpected ${name}. Please report it.`, ...frames].join("\n"));
    process.exit(1);
  });
}

function isStderr(path: string): boolean {
  const [file, stderr] = [statSync(path), fstatSync(2)];
  return file.dev === stderr.dev && file.ino === stderr.ino;
}

/** Copies rather than renames, since stderr may be open on the file. Gateways that share one take turns. */
function rotate(path: string): void {
  const isFull = (): boolean => statSync(path).size > ROTATE_BYTES;
  const lock = isFull() ? tryLock(`${path}.lock`) : undefined;
  try {
    if (!lock || !isFull()) return;
    copyFileSync(path, `${path}.1`);
    truncateSync(path);
  } finally {
    lock?.release();
  }
}
