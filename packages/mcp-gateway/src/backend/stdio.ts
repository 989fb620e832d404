import { PassThrough } from "node:stream";
import { readLines } from "@mnemo/home/internal";
import { launchServer, type MessageSink, readMessageLines } from "@mnemo/mcp-client/internal/light";
import type { CommandBackend, EmbeddedBackend } from "../options.js";
import { type GatewayLimits, serverSink } from "../protocol/limits.js";
import { messagesIn, toWire } from "../protocol/messages.js";
import type { GatewayRedactor } from "../protocol/secrets.js";
import type { ServerTransport, ServerTransportEvents } from "./transport.js";

const LONGEST_LOG_LINE = 65_536;

/** Starts a command. What it prints besides messages may be about any caller, so it goes to `log` and into no answer. */
export function openStdio(
  { env = {}, ...command }: CommandBackend,
  {
    token,
    secrets,
    limits,
    log,
  }: { token: string; secrets: GatewayRedactor; limits: GatewayLimits; log(line: string): void },
  events: ServerTransportEvents,
): ServerTransport {
  const say = (line: string) => line.trim() !== "" && line.length <= LONGEST_LOG_LINE && log(line);
  const withoutToken = Object.entries(env).filter(
    ([name, value]) => !/^(MCP|APP)_AUTH_TOKEN$/.test(name) && !value.split(/\s/).includes(token),
  );
  const { child, stop, send } = launchServer({
    ...command,
    env: Object.fromEntries(withoutToken),
    inherit: {
      from: process.env,
      also: /^(LC|XDG)_\w+$/,
      isSecret: (_name, value) => secrets.redact(value) !== value,
    },
    sink: lineSink(limits, events, say),
    onEnd: ({ reason }) => events.closed(reason),
  });
  readLines(child.stderr, LONGEST_LOG_LINE, say, () => say("(a very long line is left out)"));
  return { send: (message) => send(toWire(message)), close: stop };
}

/** Starts a server that runs in this process. */
export function openEmbedded(
  { serve }: EmbeddedBackend,
  limits: GatewayLimits,
  events: ServerTransportEvents,
): ServerTransport {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const close = serve(input, output);
  readMessageLines(output, lineSink(limits, events));
  return { send: (message) => void input.write(`${JSON.stringify(toWire(message))}\n`), close };
}

/** A line past the limits stops the server, as nothing shows whose answer it was. */
function lineSink(
  limits: GatewayLimits,
  events: ServerTransportEvents,
  onNoise?: (line: string) => void,
): MessageSink {
  const onLine = (line: string) => {
    let messages = messagesIn(line);
    // Noise that lacks a newline ends up in front of the next message.
    if (messages.length === 0) messages = messagesIn(line.slice(Math.max(0, line.indexOf('{"'))));
    if (messages.length === 0) onNoise?.(line);
    for (const message of messages) events.message(message);
  };
  return serverSink(limits, onLine, (reason) => events.closed(`was stopped, as it ${reason}`));
}
