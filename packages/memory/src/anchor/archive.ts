import { readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { appendJsonLine, type Home, readJsonLines, readText, writeAtomic } from "@mnemo/home";
import { ANCHOR_BYTES } from "./changes.js";
import { type Draft, parseDraft } from "./draft.js";
import { type AnchorEvent, eventSchema } from "./journal.js";

/** The anchor's files: those in force, every version there has been, and the journal. Writers hold `lock`. */
export class Archive {
  readonly files: { readonly continuity: string; readonly protocol: string };
  readonly folder: string;
  readonly lock: string;
  readonly journal: string;

  constructor(home: Home) {
    this.files = { continuity: home.anchor, protocol: join(dirname(home.anchor), "protocol.md") };
    this.folder = home.path("data", "anchor-history");
    this.lock = home.path("anchor.lock");
    this.journal = join(this.folder, "journal.jsonl");
  }

  readLive(): { continuity: string | undefined; protocol: string } {
    return {
      continuity: readText(this.files.continuity, ANCHOR_BYTES),
      protocol: readText(this.files.protocol, ANCHOR_BYTES) ?? "",
    };
  }

  /** A file that already has the right text is left untouched. */
  writeLive({ continuity, protocol }: Pick<Draft, "continuity" | "protocol">): void {
    const live = this.readLive();
    if (continuity !== live.continuity) writeAtomic(this.files.continuity, continuity);
    if (protocol === live.protocol) return;
    if (protocol) writeAtomic(this.files.protocol, protocol);
    else rmSync(this.files.protocol, { force: true });
  }

  /** A kept version, or `undefined` if it has been lost or damaged. */
  version(number: number): Draft | undefined {
    const read = (name: string): string =>
      readText(join(this.folder, String(number), name), ANCHOR_BYTES) ?? "";
    try {
      return parseDraft(read("continuity.json"), read("protocol.md"), "");
    } catch {
      return undefined;
    }
  }

  /** Keeps a draft as a version later than `latest`. No folder is reused, even one that the journal has lost. */
  keep(draft: Draft, latest: number): number {
    const kept = statSync(this.folder, { throwIfNoEntry: false }) ? readdirSync(this.folder) : [];
    const number = kept.reduce((most, name) => Math.max(most, Number(name) || 0), latest) + 1;
    if (draft.protocol) writeAtomic(join(this.folder, String(number), "protocol.md"), draft.protocol);
    writeAtomic(join(this.folder, String(number), "continuity.json"), draft.continuity);
    return number;
  }

  events(): AnchorEvent[] {
    return readJsonLines(this.journal, eventSchema);
  }

  record(event: AnchorEvent): void {
    appendJsonLine(this.journal, event);
  }

  /** Changes with every event, and when forgetting replaces the file. */
  journalStamp(): string {
    const stat = statSync(this.journal, { throwIfNoEntry: false });
    return `${stat?.ino} ${stat?.size}`;
  }
}
