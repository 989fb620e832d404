import { once } from "node:events";
import { createServer } from "node:net";
import { claimHearth, ensureToken, type Home, toMnemoError } from "@mnemo/home";
import type { PermissionOverrides } from "@mnemo/tools";
import { Conversation } from "./conversation/conversation.js";
import { Journal } from "./conversation/journal.js";
import { Ledger } from "./conversation/ledger.js";
import { Devices } from "./devices/devices.js";
import { Forgetter } from "./forget/forgetter.js";
import { isSheltered } from "./network/addresses.js";
import { Gate } from "./network/gate.js";
import { listen } from "./network/listen.js";
import { RecipeBoard } from "./recipes/board.js";
import { reply } from "./reply/replier.js";
import { serve } from "./server/connection.js";
import type { ServerContext } from "./server/context.js";
import { Frontends } from "./server/frontends.js";
import { Warnings } from "./server/warnings.js";
import { openServices } from "./services.js";
import { Upkeep } from "./upkeep.js";
import { Calls } from "./voice/calls.js";
import { toWireTurn } from "./wire.js";
import { OwnGateways } from "./workbench/own-gateways.js";

export interface HearthOptions {
  home: Home;
  /** Told to frontends, so that a newer one can offer a restart. */
  version: string;
  /** Tells two builds of one version apart, for the same purpose. */
  build?: string;
  /** These two beat the settings. Port 0 takes any free one. */
  host?: string;
  port?: number;
  /** The mode beats that of the settings, and the rules add to theirs. */
  permissions?: PermissionOverrides;
  /** The `mnemo` command, with which it starts a gateway that a frontend adds. By default, the one on the PATH. */
  program?: readonly [string, ...string[]];
  /** Gets diagnostics, which hold no secret and no conversation text. */
  log?(line: string): void;
  now?(): Date;
}

export interface Hearth {
  host: string;
  port: number;
  /** Resolves once it has stopped, whether by `stop`, at a frontend's command, or because its home has gone. */
  stopped: Promise<void>;
  /** Aborts, with the error `home_gone`, when the home is moved, deleted or replaced. */
  homeLost: AbortSignal;
  /** Logs the reply so far and every queued message, says goodbye to the frontends and frees the home. */
  stop(): Promise<void>;
}

/** Indexing waits this long after start-up and after a reply, so that it never competes with either. */
const INDEX_DELAY_MS = 250;

/** MCP servers start after the first frontend has been welcomed, or with its first message if that is sooner. */
const SERVERS_DELAY_MS = 100;

export async function startHearth(options: HearthOptions): Promise<Hearth> {
  const claim = claimHearth(options.home);
  try {
    return await run(options, claim);
  } catch (error) {
    claim.release();
    throw error;
  }
}

async function run(options: HearthOptions, claim: ReturnType<typeof claimHearth>): Promise<Hearth> {
  const { home, version, now = () => new Date() } = options;
  const log = (line: string): void => options.log?.(services.settings.redactor.redact(line));
  const gate = new Gate(await ensureToken(home, "APP_AUTH_TOKEN"));
  const frontends = new Frontends();
  const warnings = new Warnings(frontends, log);

  const services = openServices(home, {
    frontends,
    overrides: options.permissions,
    now,
    onWarning: (message) => warnings.raise(message),
  });
  const { settings, anchor } = services;
  const { problem } = anchor.current();
  if (problem) log(`warning: ${problem.message} ${problem.hint}`);

  const upkeep = new Upkeep(services, (message) => warnings.raise(message));
  const indexing = setTimeout(() => conversation.idle().then(() => upkeep.catchUp()), INDEX_DELAY_MS).unref();
  const journal = new Journal(home.path("journal.jsonl"));
  const forgetter = new Forgetter(() => context);
  const wasForgotten = forgetter.wasForgotten.bind(forgetter);
  const ledger = new Ledger(services.log, journal, wasForgotten, ({ turn, cursor }) => {
    frontends.send({ type: "turn", turn: toWireTurn(turn, settings.redactor), cursor });
    upkeep.hear(turn);
    indexing.refresh();
  });
  const conversation = new Conversation({
    ledger,
    journal,
    send: (message, to) => frontends.send(message, to),
    ask(job, signal, report) {
      const model = services.models.news();
      if (model) frontends.send({ type: "model", model });
      return reply(services, job, signal, report);
    },
    now,
  });

  let requestStop = (): void => {};
  const stopRequested = new Promise<void>((resolve) => {
    requestStop = resolve;
  });
  claim.lost.addEventListener("abort", () => {
    const { message, hint } = toMnemoError(claim.lost.reason);
    warnings.raise(`${message} The hearth is stopping. ${hint}`);
    requestStop();
  });
  const context: ServerContext = {
    ...services,
    calls: new Calls(services, frontends),
    conversation,
    devices: new Devices(home, frontends, now),
    forgetter,
    frontends,
    ownGateways: new OwnGateways(home, options.program ?? ["mnemo"], {
      log,
      warn: (message) => warnings.raise(message),
      onChange: () => frontends.send({ type: "tools_changed" }),
    }),
    recipes: new RecipeBoard(services, frontends, (message) => warnings.raise(message)),
    version,
    started: now(),
    warnings,
    stop: requestStop,
  };
  const server = createServer({ allowHalfOpen: true }, (socket) => serve(context, gate, socket, claim.check));

  const configured = settings.current.hearth;
  const host = options.host ?? configured.bind ?? configured.host;
  const shutDown = async (): Promise<void> => {
    conversation.stop();
    context.calls.close();
    services.desk.close();
    clearTimeout(indexing);
    ledger.close();
    gate.close();
    frontends.close();
    await Promise.all([
      server.listening && once(server.close(), "close"),
      upkeep.close(),
      context.recipes.close(),
      context.ownGateways.close(),
      forgetter.close(),
      services.timers.close(),
      services.registry.servers.close(),
    ]);
    services.audit.close();
  };

  try {
    const recovered = ledger.recover();
    upkeep.begin();
    if (recovered > 0) log(`logged ${recovered} turn(s) that the last run left unfinished`);
    await forgetter.resume();
    const port = await listen(server, host, options.port ?? configured.port);
    server.on("error", (error) => log(`warning: ${error.message}`));
    claim.publish({ host, port, build: options.build });
    log(`listening on ${host}:${port} (version ${version}, home ${home.dir})`);
    if (!isSheltered(host)) {
      log(
        `warning: other machines can reach ${host}, and with APP_AUTH_TOKEN the token and the conversation travel unencrypted. ` +
          "Devices that join with `mnemo pair` use TLS.",
      );
    }
    services.timers.watch();
    setTimeout(() => services.registry.servers.refresh(), SERVERS_DELAY_MS).unref();
    const stopped = stopRequested.then(shutDown).finally(claim.release);
    const stop = (): Promise<void> => {
      requestStop();
      return stopped;
    };
    return { host, port, stopped, homeLost: claim.lost, stop };
  } catch (error) {
    await shutDown();
    throw error;
  }
}
