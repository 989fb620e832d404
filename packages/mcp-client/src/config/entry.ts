import { isObject } from "@mnemo/home/internal/portable";
import * as z from "zod";
import type { OAuthConfig, ServerEndpoint } from "../server-config.js";
import { badConfig, fold } from "./document.js";

/** A server as mnemo writes it in `mcp.json`, with its variables still in place. */
export interface ServerEntry {
  type?: "http" | "sse" | "ws" | "cmd";
  command?: string;
  args?: string[];
  env?: Record<string, string>;
  envFile?: string;
  cwd?: string;
  url?: string;
  headers?: Record<string, string>;
  oauth?: OAuthConfig;
  enabled?: boolean;
  trust?: boolean;
  sandbox?: boolean;
  /** In milliseconds. */
  timeout?: number;
  includeTools?: string[];
  excludeTools?: string[];
}

const foldKeys = (value: unknown): unknown =>
  isObject(value)
    ? Object.fromEntries(
        Object.entries(value).flatMap(([key, one]) => (one === null ? [] : [[fold(key), one]])),
      )
    : value;

const withoutNulls = (value: unknown): unknown =>
  isObject(value) ? Object.fromEntries(Object.entries(value).filter(([, one]) => one !== null)) : value;

const text = z.string("expected text in quotes").trim();
const scalar = z.union([z.string(), z.number(), z.boolean()], "expected text in quotes").transform(String);
/** In VS Code, `null` leaves a variable unset. */
const pairs = z.preprocess(withoutNulls, z.record(z.string(), scalar, "expected names with their values"));
const flag = z.union([z.boolean(), z.stringbool()], "expected true or false");
const amount = (most: number) =>
  z.coerce
    .number("expected a number")
    .positive("expected a number above 0")
    .max(most, `expected at most ${most}`);
const words = z.union(
  [z.array(text), text.transform((list) => list.split(/[\s,]+/).filter(Boolean))],
  "expected a list of names",
);
const variableNames = z.union(
  [words, z.array(z.union([text, z.object({ name: text }).transform(({ name }) => name)]))],
  "expected a list of names",
);
const transport = text
  .transform((name) => fold(name).replace(/^local$/, "stdio"))
  .pipe(
    z.enum(
      ["stdio", "http", "streamablehttp", "sse", "ws", "websocket", "cmd"],
      "expected stdio, http, sse, ws or cmd",
    ),
  );
const oauth = z.preprocess(
  foldKeys,
  z
    .object({
      clientid: text,
      clientsecret: text,
      clientmetadataurl: text,
      issuer: text,
      authorizationurl: text,
      tokenurl: text,
      scopes: words,
      redirecturi: text,
      callbackport: amount(65_535),
    })
    .partial(),
);

/** The keys of every program's form, folded. */
const fields = z
  .object(
    {
      type: transport,
      transport,
      command: text,
      args: z.array(scalar, 'expected a list, such as ["-y", "name"]'),
      env: pairs,
      envvars: variableNames,
      envfile: text,
      cwd: text,
      url: text,
      httpurl: text,
      serverurl: text,
      headers: pairs,
      httpheaders: pairs,
      envhttpheaders: pairs,
      extraheaders: text.regex(/^(\s*[\w-]+\s*:[\s\S]*)?$/, "expected name:value"),
      bearertokenenvvar: text,
      oauth,
      auth: oauth,
      scopes: words,
      enabled: flag,
      disabled: flag,
      trust: flag,
      sandbox: flag,
      sandboxenabled: flag,
      timeout: amount(2e9),
      tooltimeoutsec: amount(2e6),
      includetools: words,
      enabledtools: words,
      tools: words,
      excludetools: words,
      disabledtools: words,
    },
    'expected a server, such as {"command": "…"}',
  )
  .partial();
type EntryFields = z.infer<typeof fields>;

/** Keys of other programs that are safe to pass over. */
const IGNORED_KEYS =
  /^(name|description|required|startuptimeout(sec|ms)|autoapprove|alwaysallow|dev|gallery|version)$/;

/** Keys that another program uses for something else: VS Code's sandbox rules, and Codex's approvals and sign-in. */
const meansSomethingElse = ([key, value]: [string, unknown]): boolean =>
  /^(sandbox|tools)$/.test(fold(key)) ? isObject(value) : fold(key) === "auth" && typeof value === "string";

/** Brings any program's form of one server to ours. `where` begins an error. */
export function parseEntry(raw: unknown, where: string): { entry: ServerEntry; unknown: string[] } {
  const given = isObject(raw) ? Object.entries(raw) : [];
  const ours = Object.fromEntries(given.filter((pair) => !meansSomethingElse(pair)));
  const keys = Object.keys(ours);
  const { data, error } = fields.safeParse(isObject(raw) ? foldKeys(ours) : raw);
  if (!data) {
    const { path = [], message } = error.issues[0] ?? {};
    const written = path.map((part) => keys.find((key) => fold(key) === part) ?? String(part)).join(".");
    throw badConfig(`${where}: ${written && `${written}: `}${message}.`, "Correct that entry.");
  }
  const excluded = [...(data.excludetools ?? []), ...(data.disabledtools ?? [])];
  const entry = compact({
    ...endpointFields(data, where),
    enabled: data.enabled === false || data.disabled ? false : undefined,
    trust: data.trust,
    sandbox: data.sandbox ?? data.sandboxenabled,
    timeout: data.timeout ?? (data.tooltimeoutsec && data.tooltimeoutsec * 1000),
    includeTools:
      data.includetools ?? data.enabledtools ?? (data.tools?.includes("*") ? undefined : data.tools),
    excludeTools: excluded.length > 0 ? excluded : undefined,
  });
  const unknown = keys.filter((key) => !(fold(key) in fields.shape) && !IGNORED_KEYS.test(fold(key)));
  const foreign = given
    .filter(meansSomethingElse)
    .flatMap(([key, value]) => (isObject(value) ? Object.keys(value).map((part) => `${key}.${part}`) : key));
  return { entry, unknown: [...unknown, ...foreign] };
}

function endpointFields(data: EntryFields, where: string): ServerEntry {
  const url = data.httpurl || data.url || data.serverurl;
  const type = data.type ?? data.transport;
  const local = type === undefined ? !url : type === "stdio";
  if (type === undefined && url && data.command) {
    throw badConfig(`${where} has both a command and a URL.`, "Keep one of them.");
  }
  if (local ? !data.command : !url) {
    throw badConfig(
      `${where} has no ${type === undefined ? "command or url" : local ? "command" : "url"}.`,
      'A local server needs a "command", and a remote one a "url".',
    );
  }
  if (local) {
    const passed = (data.envvars ?? []).map((name) => [name, reference(name)]);
    const env = { ...Object.fromEntries(passed), ...data.env };
    return { command: data.command, args: data.args, env, envFile: data.envfile, cwd: data.cwd };
  }
  const given = data.oauth ?? data.auth;
  return {
    type:
      type === "sse" || type === "cmd" ? type : type === "ws" || type === "websocket" ? "ws" : type && "http",
    url,
    headers: headersOf(data),
    oauth: compact({
      clientId: given?.clientid,
      clientSecret: given?.clientsecret,
      clientMetadataUrl: given?.clientmetadataurl,
      issuer: given?.issuer,
      authorizationUrl: given?.authorizationurl,
      tokenUrl: given?.tokenurl,
      scopes: given?.scopes ?? data.scopes,
      redirectUri:
        given?.redirecturi ??
        (given?.callbackport === undefined ? undefined : `http://localhost:${given.callbackport}/callback`),
    }),
  };
}

function headersOf(data: EntryFields): Record<string, string> {
  const listed = (data.extraheaders ?? "").split(/\n|,(?=\s*[\w-]+\s*:)/).filter((line) => line.trim());
  return {
    ...Object.fromEntries(listed.map((line) => line.split(/:(.*)/, 2).map((part) => part.trim()))),
    ...Object.fromEntries(
      Object.entries(data.envhttpheaders ?? {}).map(([name, of]) => [name, reference(of)]),
    ),
    ...(data.bearertokenenvvar && { Authorization: `Bearer ${reference(data.bearertokenenvvar)}` }),
    ...data.httpheaders,
    ...data.headers,
  };
}

export function transportOf(
  { type }: ServerEntry,
  url: string,
): Exclude<ServerEndpoint["transport"], "stdio"> {
  if (type === "ws" || /^wss?:/i.test(url)) return "websocket";
  return type ?? (/^\w+:\/\/[^?#]*\/cmd(s\.json)?\/?(\?|$)/.test(url) ? "cmd" : "http");
}

export const reference = (variable: string): string => `\${${variable}}`;

/** Drops what is unset, and tables that are empty. An empty list stays, as `includeTools: []` offers nothing. */
const compact = <T extends object>(value: T): T =>
  Object.fromEntries(
    Object.entries(value).filter(
      ([, one]) => one !== undefined && !(isObject(one) && Object.keys(one).length === 0),
    ),
  ) as T;
