import type { Store } from "@mnemo/home";
import { edit, ok } from "@mnemo/home/internal/checks";
import { journalEraser } from "./erase.js";
import { AnchorFiles } from "./files.js";
import { readState } from "./state.js";

/** The anchor and its versions are the user's, and an approved proposal may have put a turn's number or name there. */
export const anchorStores: readonly Store[] = [
  {
    name: "data/continuity.json",
    movedTo: (home) => home.anchor,
    forget: "report_details",
    check: {
      name: "anchor",
      fix: (home, { message }) =>
        message.includes("protocol.md")
          ? edit(home, new AnchorFiles(home).paths.protocol)
          : "mnemo anchor edit",
      run(home) {
        const { problem } = readState(new AnchorFiles(home));
        if (problem) throw problem;
        return ok("Sound.");
      },
    },
  },
  {
    name: "data/protocol.md",
    movedTo: (home) => new AnchorFiles(home).paths.protocol,
    forget: "report_details",
  },
  { name: "data/anchor-history/", forget: "report_details" },
  { name: "data/anchor-history/journal.jsonl", lock: "anchor.lock", forget: journalEraser },
];
