import { once } from "node:events";
import { createServer } from "node:net";
import { claimHearth, ensureToken, toMnemoError } from "@mnemo/home/internal";
import type { Feature } from "../feature/feature.js";
import { isSheltered } from "../network/addresses.js";
import { Authenticator } from "../network/authenticator.js";
import { listen } from "../network/listen.js";
import { serve } from "../server/connection.js";
import { assemble, type CoreOptions } from "./assemble.js";

export interface HearthOptions extends CoreOptions {
  /** Tells two builds of one version apart, so that a newer frontend can offer a restart. */
  build?: string;
  /** These two beat the settings. Port 0 takes any free one. */
  host?: string;
  port?: number;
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

/** Claims the home, and runs the core with these features until it is stopped. */
export async function runHearth(options: HearthOptions, features: readonly Feature[]): Promise<Hearth> {
  const claim = claimHearth(options.home);
  try {
    return await run(options, features, claim);
  } catch (error) {
    claim.release();
    throw error;
  }
}

async function run(
  options: HearthOptions,
  features: readonly Feature[],
  claim: ReturnType<typeof claimHearth>,
): Promise<Hearth> {
  const { home, version } = options;
  const authenticator = new Authenticator(await ensureToken(home, "APP_AUTH_TOKEN"));
  const stopping = new AbortController();
  const stopRequested = once(stopping.signal, "abort");
  const core = assemble(options, features, () => stopping.abort());
  const { diagnose, hooks, writer } = core;
  claim.lost.addEventListener("abort", () => {
    const { message, hint } = toMnemoError(claim.lost.reason);
    core.warnings.raise(`${message} The hearth is stopping. ${hint}`);
    core.stop();
  });
  const server = createServer({ allowHalfOpen: true }, (socket) =>
    serve(core, authenticator, socket, claim.check),
  );

  const configured = core.settings.current.hearth;
  const host = options.host ?? configured.bind ?? configured.host;
  const shutDown = async (): Promise<void> => {
    core.conversation.stop();
    core.approvals.close();
    writer.close();
    authenticator.close();
    core.frontends.close();
    await Promise.all([
      server.listening && once(server.close(), "close"),
      ...hooks.map((feature) => feature.close?.()),
    ]);
    core.audit.close();
  };

  try {
    const recovered = writer.recover();
    if (recovered > 0) diagnose(`logged ${recovered} turn(s) that the last run left unfinished`);
    for (const feature of hooks) await feature.recover?.();
    const port = await listen(server, host, options.port ?? configured.port);
    server.on("error", (error) => diagnose(`warning: ${error.message}`));
    claim.publish({ host, port, build: options.build });
    diagnose(`listening on ${host}:${port} (version ${version}, home ${home.dir})`);
    if (!isSheltered(host)) {
      diagnose(
        `warning: other machines can reach ${host}, and with APP_AUTH_TOKEN the token and the conversation travel unencrypted. ` +
          "Devices that join with `mnemo pair` use TLS.",
      );
    }
    for (const feature of hooks) feature.onListening?.();
    const stopped = stopRequested.then(shutDown).finally(claim.release);
    const stop = (): Promise<void> => {
      core.stop();
      return stopped;
    };
    return { host, port, stopped, homeLost: claim.lost, stop };
  } catch (error) {
    await shutDown();
    throw error;
  }
}
