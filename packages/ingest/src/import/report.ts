import { basename } from "node:path";
import type { MnemoError } from "@mnemo/home";
import type { Omission } from "./formats/conversation.js";
import type { Format } from "./formats/recognise.js";

export type SkipReason = Omission | "duplicate" | "forgotten" | "bad_encoding" | "other_file";

export interface ImportReport {
  formats: Format[];
  added: number;
  skipped: Partial<Record<SkipReason, number>>;
  /** Of those added: turns given another id, turns with a secret removed, and turns with no clear date. */
  renamed: number;
  redacted: number;
  undated: number;
  /** Where the first few unreadable items are. */
  faults: string[];
  /** The names of the first few files that hold no conversation. */
  otherFiles: string[];
  /** Files that could not be read to their end. What came before was kept. */
  problems: MnemoError[];
}

export const emptyReport = (): ImportReport => ({
  formats: [],
  added: 0,
  skipped: {},
  renamed: 0,
  redacted: 0,
  undated: 0,
  faults: [],
  otherFiles: [],
  problems: [],
});

const MAX_LISTED = 5;

export function skip(report: ImportReport, reason: SkipReason, fault?: string): void {
  report.skipped[reason] = (report.skipped[reason] ?? 0) + 1;
  if (fault && report.faults.length < MAX_LISTED && !report.faults.includes(fault)) report.faults.push(fault);
}

export function passOver(report: ImportReport, path: string): void {
  skip(report, "other_file");
  if (report.otherFiles.length < MAX_LISTED) report.otherFiles.push(basename(path));
}
