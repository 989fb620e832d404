import { type ChannelOptions, ServerChannel } from "../channel.js";
import { CommandError } from "../error.js";
import { type CommandMessage, commandsOf, failure, listRequest, newId } from "../messages.js";
import { textOf } from "./body.js";
import { commandList, readPosted } from "./service.js";

const NDJSON = { headers: { "content-type": "application/x-ndjson" } };

const refuse = (status: number, error: string, headers?: Record<string, string>): Response =>
  Response.json({ error }, { status, headers });

/** Serves a registry's commands at `POST …/cmd` and `GET …/cmds.json`. */
export class HttpServerChannel extends ServerChannel {
  readonly #token: string | null;

  /** A `token` of `null` admits everyone, for a server that checks its callers itself. */
  constructor(options: Omit<ChannelOptions, "commandPrefix"> & { token: string | null }) {
    super(options);
    if (!options.token && options.token !== null) throw new Error(`The channel ${options.id} needs a token.`);
    this.#token = options.token;
  }

  /** A handler in the form that Workers, Deno, Bun and Hono take. */
  readonly fetch = async (request: Request): Promise<Response> => {
    const given = request.headers.get("authorization")?.replace(/^Bearer +/i, "") ?? "";
    if (this.#token !== null && !isSame(given, this.#token)) {
      return refuse(401, "Send the token as Authorization: Bearer TOKEN.", { "www-authenticate": "Bearer" });
    }
    const route = /\/(cmd|cmds\.json)\/?$/.exec(new URL(request.url).pathname)?.[1];
    if (!route) return refuse(404, "This serves /cmd and /cmds.json only.");
    const allow = route === "cmd" ? "POST" : "GET";
    if (request.method !== allow) return refuse(405, `Use ${allow}.`, { allow });
    if (this.closed) return refuse(503, "The channel has closed.");
    if (route === "cmd") return this.#post(request);
    return Response.json(commandList(commandsOf(await this.registry.ask(listRequest()))));
  };

  async #post(request: Request): Promise<Response> {
    // Any web page may post a form here, but posting JSON needs a CORS preflight.
    if (!/^application\/json\b/i.test(request.headers.get("content-type") ?? "")) {
      return refuse(415, "Send the body as Content-Type: application/json.");
    }
    let body = "";
    try {
      for await (const text of textOf(request.body)) body += text;
    } catch (error) {
      return error instanceof CommandError
        ? refuse(413, error.message)
        : refuse(400, "The body was cut off.");
    }
    const posted = readPosted(body);
    if (posted.status !== 200) return Response.json(posted.refusal, { status: posted.status });
    const { request: message } = posted;
    if (!message) return new Response("", NDJSON);
    // Two callers may choose the same id.
    const answer = await this.registry.ask({ ...message, id: newId() });
    return new Response(`${serialize(answer, message.id)}\n`, NDJSON);
  }
}

function serialize(answer: CommandMessage, thid: string): string {
  try {
    return JSON.stringify({ ...answer, thid });
  } catch (error) {
    return JSON.stringify(failure(thid, error));
  }
}

/** Compares in constant time. */
function isSame(given: string, token: string): boolean {
  let difference = given.length ^ token.length;
  for (let at = 0; at < token.length; at++) difference |= given.charCodeAt(at) ^ token.charCodeAt(at);
  return difference === 0;
}
