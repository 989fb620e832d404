import type { ModelTarget } from "@mnemo/agent";
import type { FileReads, Permissions, User } from "@mnemo/tools";
import type { CallRecorder } from "./call-recorder.js";
import type { CallScope } from "./records.js";

/** Whom a set of tools is for. */
export interface ToolScope extends CallScope {
  user: User;
  /** In place of the hearth's own policy. */
  permissions?: Permissions;
  /** Where calls are recorded. */
  recorder?: CallRecorder;
  /** What a model with a context of its own has read, in place of the conversation's. */
  fileReads?: FileReads;
  /** A model that is told of `gateway.json`, and so is not given the tools that it reaches by itself. */
  host?: ModelTarget;
}
