import type { ModelTarget } from "@mnemo/agent";
import type { FileReads, Origin, Permissions, Tool, User } from "@mnemo/tools";
import type { CallRecorder } from "../reply/call-recorder.js";
import type { Reporter } from "../reply/reporter.js";

/** Whom a set of tools is for. */
export interface Scope {
  origin: Origin;
  user: User;
  /** In place of the hearth's own policy. */
  permissions?: Permissions;
  /** Where calls, progress and notices are shown. */
  reporter?: Reporter;
  /** Where calls are recorded. */
  recorder?: CallRecorder;
  /** The user's turn that is being answered, if one is. */
  turnId?: string;
  /** Without it, nothing of the exchange goes into memory. */
  save: boolean;
  /** What a model with a context of its own has read, in place of the conversation's. */
  fileReads?: FileReads;
  /** A model that is told of `gateway.json`, and so is not given the tools that it reaches by itself. */
  host?: ModelTarget;
}

/** It is asked before every request to a model, so it must be quick. */
export type ToolSource = (scope: Scope) => readonly Tool[];
