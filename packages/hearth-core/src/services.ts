import type { Home } from "@mnemo/home";
import { LiveSettings, toMnemoError } from "@mnemo/home";
import { Anchor, ConversationLog, Inbox } from "@mnemo/memory";
import { AuditLog, type PermissionOverrides, Permissions } from "@mnemo/tools";
import { Attachments } from "./attachments.js";
import { Bookmarks } from "./bookmarks.js";
import { CallHistory } from "./context/calls.js";
import { SessionRecall } from "./context/session-recall.js";
import { Registry } from "./registry/registry.js";
import { Models } from "./reply/models.js";
import { Records } from "./reply/records.js";
import { Desk } from "./server/desk.js";
import type { Frontends } from "./server/frontends.js";
import { notify } from "./server/inbox.js";
import { Timers } from "./timers/timers.js";
import type { Memory } from "./tools/caller.js";
import { FrontendTools } from "./tools/frontend-tools.js";
import { openMemory } from "./tools/memory.js";
import { Meter } from "./usage/meter.js";
import { Modes } from "./voice/modes.js";

/** The long-lived parts that replies and commands draw on. */
export interface Services extends Memory {
  home: Home;
  log: ConversationLog;
  anchor: Anchor;
  sessionRecall: SessionRecall;
  callHistory: CallHistory;
  inbox: Inbox;
  timers: Timers;
  bookmarks: Bookmarks;
  models: Models;
  meter: Meter;
  modes: Modes;
  attachments: Attachments;
  records: Records;
  desk: Desk;
  frontendTools: FrontendTools;
  audit: AuditLog;
  permissions: Permissions;
  registry: Registry;
}

export interface ServicesOptions {
  frontends: Frontends;
  overrides?: PermissionOverrides;
  now(): Date;
  onWarning(message: string): void;
}

export function openServices(
  home: Home,
  { frontends, overrides, now, onWarning }: ServicesOptions,
): Services {
  const settings = new LiveSettings(home);
  const redactor = () => settings.redactor;
  const audit = new AuditLog(home, { redactor, onWarning });
  const permissions = new Permissions({ home, settings: () => settings.current, audit, overrides, redactor });
  const bookmarks = new Bookmarks(home.path("bookmarks.json"));
  const memory = openMemory(home, settings, now, onWarning);
  const log = new ConversationLog(home.conversation, { onWarning });
  const inbox = new Inbox(home);
  const onChange = (): void => frontends.send({ type: "tools_changed" });
  const parts = {
    ...memory,
    home,
    log,
    anchor: new Anchor(home),
    sessionRecall: new SessionRecall(memory.recall),
    callHistory: new CallHistory(home),
    inbox,
    timers: new Timers(
      { home, settings, now },
      { fire: (event) => notify({ inbox, settings, frontends, now }, event), onWarning },
    ),
    bookmarks,
    models: new Models(settings, bookmarks),
    meter: new Meter({ home, settings, now, onWarning }),
    modes: new Modes({ bookmarks, log, settings, now, onWarning }),
    attachments: new Attachments(home),
    records: new Records(home, settings, now),
    desk: new Desk(frontends, settings, now),
    frontendTools: new FrontendTools(settings, onChange),
    audit,
    permissions,
  };
  const registry = new Registry(parts, {
    onChange,
    onProblem(error) {
      const { message, hint } = toMnemoError(error);
      onWarning(settings.redactor.redact(`${message} ${hint}`));
    },
  });
  return { ...parts, registry };
}
