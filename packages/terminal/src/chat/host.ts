import type { Attachment } from "@mnemo/ipc-protocol";
import type { CallsHost } from "./calls.js";
import type { LocalToolsHost } from "./local-tools/tools.js";

/** What the chat needs of the machine that it runs on. */
export interface ChatHost extends CallsHost, LocalToolsHost {
  /** Starts a local hearth again. Only something that the user does leads to a call. */
  startHearth(): Promise<unknown>;
  /** The hearth is on another machine, and cannot be started from here. */
  remote?: boolean;
  /** Replaces a leading `~`. */
  expandPath(path: string): string;
  readAttachment(path: string): Attachment;
}
