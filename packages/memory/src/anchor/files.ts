import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  appendJsonLine,
  type Home,
  listFolder,
  readJsonLines,
  readText,
  writeAtomic,
} from "@mnemo/home/internal";
import { ANCHOR_BYTES } from "./changes.js";
import { type AnchorContent, parseAnchor } from "./content.js";
import { type AnchorEvent, eventSchema } from "./journal.js";

/** The anchor's files: those in force, every version there has been, and the journal. Writers hold `lock`. */
export class AnchorFiles {
  readonly paths: { readonly continuity: string; readonly protocol: string };
  readonly folder: string;
  readonly lock: string;
  readonly journal: string;

  constructor(home: Home) {
    this.paths = { continuity: home.anchor, protocol: join(dirname(home.anchor), "protocol.md") };
    this.folder = home.path("data", "anchor-history");
    this.lock = home.path("anchor.lock");
    this.journal = join(this.folder, "journal.jsonl");
  }

  readLive(): { continuity: string | undefined; protocol: string } {
    return {
      continuity: readText(this.paths.continuity, ANCHOR_BYTES),
      protocol: readText(this.paths.protocol, ANCHOR_BYTES) ?? "",
    };
  }

  /** A file that already has the right text is left untouched. */
  writeLive({ continuity, protocol }: Pick<AnchorContent, "continuity" | "protocol">): void {
    const live = this.readLive();
    if (continuity !== live.continuity) writeAtomic(this.paths.continuity, continuity);
    if (protocol === live.protocol) return;
    if (protocol) writeAtomic(this.paths.protocol, protocol);
    else rmSync(this.paths.protocol, { force: true });
  }

  /** A kept version, or `undefined` if it has been lost or damaged. */
  version(number: number): AnchorContent | undefined {
    const read = (name: string): string =>
      readText(join(this.folder, String(number), name), ANCHOR_BYTES) ?? "";
    try {
      return parseAnchor(read("continuity.json"), read("protocol.md"), "");
    } catch {
      return undefined;
    }
  }

  /** Saves the content as a version later than `latest`. No folder is reused, even one that the journal has lost. */
  saveVersion(content: AnchorContent, latest: number): number {
    const number =
      listFolder(this.folder).reduce((most, name) => Math.max(most, Number(name) || 0), latest) + 1;
    if (content.protocol) writeAtomic(join(this.folder, String(number), "protocol.md"), content.protocol);
    writeAtomic(join(this.folder, String(number), "continuity.json"), content.continuity);
    return number;
  }

  events(): AnchorEvent[] {
    return readJsonLines(this.journal, eventSchema);
  }

  record(event: AnchorEvent): void {
    appendJsonLine(this.journal, event);
  }
}
