import type { Home, LiveSettings, Store } from "@mnemo/home";
import type { ConversationLog } from "@mnemo/memory";
import type { AuditLog, Permissions } from "@mnemo/tools";
import type { Attachments } from "../conversation/attachments.js";
import type { Conversation } from "../conversation/conversation.js";
import type { ApprovalBroker } from "../frontends/approvals.js";
import type { Frontends } from "../frontends/frontends.js";
import type { Warnings } from "../frontends/warnings.js";
import type { Models } from "../models/models.js";
import type { ContextState } from "../shared/context-state.js";
import type { CallHistory } from "../tools/call-history.js";
import type { ReplyRecords } from "../tools/records.js";
import type { ToolRegistry } from "../tools/registry.js";
import type { Hooks } from "./hooks.js";

/** What the core offers. A feature names the parts that it uses, and is given only those. */
export interface Core {
  home: Home;
  settings: LiveSettings;
  now(): Date;
  about: {
    version: string;
    started: Date;
    /** The `mnemo` command. */
    program: readonly [string, ...string[]];
  };

  /** Those of the core and of every feature. */
  stores: readonly Store[];
  log: ConversationLog;
  conversation: Conversation;
  contextState: ContextState;
  models: Models;

  frontends: Frontends;
  approvals: ApprovalBroker;
  warnings: Warnings;

  registry: ToolRegistry;
  permissions: Permissions;
  audit: AuditLog;
  records: ReplyRecords;
  callHistory: CallHistory;

  /** Writes a line to the diagnostics, with its secrets removed. It must hold no conversation text. */
  diagnose(line: string): void;
  /** To be called when turns have been removed, so that nothing read earlier is used or shown again. */
  reload(): void;
  stop(): void;
}

/** Some parts of the core, as in `Uses<"home" | "now">`. */
export type Uses<Name extends keyof Core> = Pick<Core, Name>;

/** The same for the core's own code, which also calls the features' hooks. */
export type Internals<Name extends keyof Core | "hooks" | "attachments"> = Pick<
  Core & { hooks: readonly Hooks[]; attachments: Attachments },
  Name
>;
