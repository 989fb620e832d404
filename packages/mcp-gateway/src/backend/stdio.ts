import { existsSync } from "node:fs";
import { errorCode, readLines, spawnTethered } from "@mnemo/home";
import type { Command, GatewayLimits } from "../options.js";
import { messagesIn, reasonOf, toWire } from "../protocol/messages.js";
import type { Secrets } from "../protocol/secrets.js";
import { readOutput } from "./lines.js";
import type { Link, LinkEvents } from "./transport.js";

const INHERITED =
  /^(HOME|LOGNAME|PATH|SHELL|TERM|USER|TZ|TMPDIR|LANG|LC_\w+|XDG_\w+|(HTTPS?|NO)_PROXY|SSL_CERT_(FILE|DIR)|NODE_EXTRA_CA_CERTS)$/i;
const LONGEST_LOG_LINE = 65_536;

/** The few variables that programs need, less any that holds a secret, and then those asked for by name. */
export function childEnvironment(
  asked: Command["env"],
  token: string,
  secrets: Secrets,
): Record<string, string> {
  const inherited = Object.entries(process.env).flatMap(([name, value = ""]) =>
    INHERITED.test(name) && secrets.fromText(value) === value ? [[name, value]] : [],
  );
  const added = Object.entries(asked ?? {}).filter(
    ([name, value]) => !/^(MCP|APP)_AUTH_TOKEN$/.test(name) && !value.split(/\s/).includes(token),
  );
  return Object.fromEntries([...inherited, ...added]);
}

export function openStdio(
  { command, args, env = {}, cwd }: Command,
  limits: GatewayLimits,
  log: (line: string) => void,
  events: LinkEvents,
): Link {
  if (cwd !== undefined && !existsSync(cwd)) throw new Error(`the folder ${cwd} does not exist.`);
  const { child, stop } = spawnTethered(command, args, { env, cwd });
  // What it prints may be about any caller, so it goes to the log and into no answer.
  const say = (line: string) => {
    if (line.trim() !== "") log(line);
  };

  const onOutput = (line: string) => {
    let messages = messagesIn(line);
    // Noise that lacks a newline ends up in front of the next message.
    if (messages.length === 0) messages = messagesIn(line.slice(Math.max(0, line.indexOf('{"'))));
    if (messages.length === 0 && line.length <= LONGEST_LOG_LINE) say(line);
    for (const message of messages) events.message(message);
  };
  readOutput(child.stdout, limits, events, onOutput);
  readLines(child.stderr, LONGEST_LOG_LINE, say, () => say("(a very long line is left out)"));

  // A broken pipe is followed by `close`, which knows more.
  child.stdin.on("error", () => {});
  child.on("error", (error) => {
    events.closed(
      `cannot start: ${errorCode(error) === "ENOENT" ? `${command} was not found` : reasonOf(error)}.`,
    );
  });
  child.on("close", (code, signal) => {
    events.closed(signal ? `was ended by ${signal}.` : `exited with status ${code}.`);
  });

  // Requests that arrive in one turn of the event loop share one write.
  let unwritten = "";
  const flush = () => {
    child.stdin.write(unwritten);
    unwritten = "";
  };
  return {
    send(message) {
      const line = `${JSON.stringify(toWire(message))}\n`;
      if (unwritten === "") setImmediate(flush);
      unwritten += line;
    },
    close: stop,
  };
}
