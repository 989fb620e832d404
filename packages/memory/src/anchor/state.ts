import { MnemoError, toMnemoError } from "@mnemo/home";
import { type AnchorContent, defaultAnchor, diffAnchors, parseAnchor } from "./content.js";
import type { AnchorFiles } from "./files.js";
import { awaitsAgent, type JournalState, replay } from "./journal.js";

/** The anchor's state, from its files and its journal together. */
export interface AnchorState {
  journalState: JournalState;
  /** What is in force. */
  content: AnchorContent;
  /** Why the files cannot be used. */
  problem?: MnemoError;
  /** Whether `content` has yet to be kept as a version. */
  unrecorded: boolean;
}

export const now = (): string => new Date().toISOString();

/** Reads the anchor's state, and writes nothing. If the files are broken, the last good version is used. */
export function readState(files: AnchorFiles, events = files.events()): AnchorState {
  const journalState = replay(events);
  const latest = files.version(journalState.version);
  const path = files.paths.continuity;
  try {
    const { continuity, protocol } = files.readLive();
    if (continuity === undefined && latest) {
      const hint = "Run `mnemo anchor edit` to get it back.";
      throw new MnemoError(`${path} is missing.`, { code: "anchor_missing", hint });
    }
    const content = parseAnchor(continuity ?? defaultAnchor().continuity, protocol, path);
    return {
      journalState,
      content,
      unrecorded: content.continuity !== latest?.continuity || protocol !== latest.protocol,
    };
  } catch (cause) {
    const { message, code, hint } = toMnemoError(cause);
    const meanwhile = `Until then ${latest ? "the last good version" : "the default anchor"} is in force.`;
    const problem = new MnemoError(message, { code, hint: `${hint} ${meanwhile}`, cause });
    return { journalState, content: latest ?? defaultAnchor(), problem, unrecorded: false };
  }
}

/** Records whatever the operator has done to the files since the last version. The caller holds the lock. */
export function reconcile(files: AnchorFiles): AnchorState {
  const state = readState(files);
  if (!state.unrecorded) return state;
  const { journalState, content } = state;
  const latest = files.version(journalState.version);
  if (!latest && files.readLive().continuity === undefined) files.writeLive(content);
  const version = files.saveVersion(content, journalState.version);

  if (latest && diffAnchors(latest, content)) {
    // Several saves before the agent's next turn are put to it as one edit.
    const earlier = journalState.open.filter(awaitsAgent).at(-1);
    const [start, end] = earlier ? [files.version(earlier.from), files.version(earlier.version)] : [];
    const joined = earlier && start && end && !diffAnchors(end, latest);
    files.record({
      type: "edited",
      ts: now(),
      id: String(journalState.lastId + 1),
      from: joined ? earlier.from : journalState.version,
      version,
      diff: diffAnchors(joined ? start : latest, content),
      supersedes: joined ? earlier.id : undefined,
    });
  } else files.record({ type: "saved", ts: now(), version });
  return { journalState: replay(files.events()), content, unrecorded: false };
}
