import { type Home, LiveSettings } from "@mnemo/home";
import { ConversationLog, readTombstones, type Tombstones, type Turn } from "@mnemo/memory/internal";
import { AuditLog, type PermissionOverrides, Permissions } from "@mnemo/tools";
import { Attachments } from "../conversation/attachments.js";
import { Conversation } from "../conversation/conversation.js";
import { Journal } from "../conversation/journal.js";
import { TurnWriter } from "../conversation/turn-writer.js";
import type { Core, Internals } from "../feature/core.js";
import { type Feature, startFeatures } from "../feature/feature.js";
import type { Hooks } from "../feature/hooks.js";
import { storesOf } from "../feature/stores.js";
import { ApprovalBroker } from "../frontends/approvals.js";
import { Frontends } from "../frontends/frontends.js";
import { Warnings } from "../frontends/warnings.js";
import { Models } from "../models/models.js";
import { reply } from "../reply/reply.js";
import { welcome } from "../server/welcome.js";
import { ContextState } from "../shared/context-state.js";
import { toWireTurn } from "../shared/wire.js";
import { CallHistory } from "../tools/call-history.js";
import { ReplyRecords } from "../tools/records.js";
import { ToolRegistry } from "../tools/registry.js";

export interface CoreOptions {
  home: Home;
  /** Told to frontends, so that a newer one can offer a restart. */
  version: string;
  /** The mode beats that of the settings, and the rules add to theirs. */
  permissions?: PermissionOverrides;
  /** The `mnemo` command, with which it starts a gateway that a frontend adds. By default, the one on the PATH. */
  program?: readonly [string, ...string[]];
  /** Gets diagnostics, which hold no secret and no conversation text. */
  log?(line: string): void;
  now?(): Date;
}

export type Assembled = Internals<keyof Core | "hooks" | "attachments"> & { writer: TurnWriter };

/** Makes the parts of the core, and starts the features on them. `stop` is called when one asks the hearth to stop. */
export function assemble(options: CoreOptions, features: readonly Feature[], stop: () => void): Assembled {
  const { home, version, program = ["mnemo"], now = () => new Date() } = options;
  const hooks: Hooks[] = [];
  const settings = new LiveSettings(home);
  const redactor = () => settings.redactor;
  const diagnose = (line: string): void => options.log?.(settings.redactor.redact(line));
  const frontends = new Frontends();
  const warnings = new Warnings(frontends, settings, diagnose);
  const onWarning = (message: string): void => warnings.raise(message);

  const audit = new AuditLog(home, { redactor, onWarning });
  const overrides = options.permissions;
  const permissions = new Permissions({ home, settings: () => settings.current, audit, overrides, redactor });
  const contextState = new ContextState(home);
  const log = new ConversationLog(home.conversation, { onWarning });
  const journal = new Journal(home);

  // A frontend that never heard its message acknowledged may send it again after it was forgotten.
  let tombstones: Tombstones | undefined;
  const wasForgotten = (turn: Turn): boolean => {
    tombstones ??= readTombstones(home);
    return tombstones.has(turn);
  };
  const writer = new TurnWriter(log, journal, wasForgotten, ({ turn, cursor }) => {
    frontends.send({ type: "turn", turn: toWireTurn(turn, settings.redactor), cursor });
    for (const feature of hooks) feature.onLogged?.(turn);
  });

  const core: Assembled = {
    home,
    settings,
    now,
    about: { version, program, started: now() },
    stores: storesOf(features),
    log,
    writer,
    conversation: new Conversation({
      writer,
      journal,
      send: (message, to) => frontends.send(message, to),
      ask: (job, signal, report) => reply(core, job, signal, report),
      now,
    }),
    contextState,
    attachments: new Attachments(home),
    models: new Models(settings, contextState, hooks),
    frontends,
    approvals: new ApprovalBroker(frontends, settings, now),
    warnings,
    registry: new ToolRegistry({ home, settings, permissions, warnings }, hooks),
    permissions,
    audit,
    records: new ReplyRecords(home, settings, now),
    callHistory: new CallHistory(home),
    hooks,
    diagnose,
    stop,
    reload() {
      tombstones = undefined;
      contextState.reload();
      for (const feature of hooks) feature.onReload?.();
      // A read makes the log notice that its file was replaced.
      log.tail({ turns: 1, bytes: 1 });
      for (const frontend of frontends.live) welcome(core, frontend, undefined).catch(() => frontend.close());
    },
  };
  hooks.push(...startFeatures(features, core));
  return core;
}
