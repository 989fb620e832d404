import * as z from "zod";

const KiB = 1024;
const MiB = 1024 * KiB;

// Variables are always strings, and people quote numbers and switches in TOML too.
const numeric = <T extends z.ZodType>(schema: T) =>
  z.preprocess(
    (value) => (typeof value === "string" && /^\s*[\d.]+\s*$/.test(value) ? Number(value) : value),
    schema,
  );
const count = numeric(z.int("expected a whole number").positive("expected a number above 0"));
const seconds = numeric(
  z.number("expected a number of seconds").positive("expected a number above 0").max(2e6),
);
const PORT = "expected a port from 0 to 65535";
const port = numeric(z.int(PORT).min(0, PORT).max(65535, PORT));
const flag = z.union([z.boolean(), z.stringbool()], "expected true or false");
const text = z.string("expected text in quotes").trim().min(1, "expected some text");
const word = text.toLowerCase();
const choice = <const T extends [string, ...string[]]>(...words: T) =>
  word.pipe(z.enum(words, `expected one of: ${words.join(", ")}`));

const ENDPOINT = "expected an https URL, or an http one on this machine";
const endpoint = z
  .url(ENDPOINT)
  .regex(/^(https:|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$))/i, ENDPOINT);
const oauth = z
  .strictObject({
    client_id: text,
    client_secret_env: text.optional(),
    client_auth: choice("basic", "post").optional(),
    token_url: endpoint,
    authorization_url: endpoint.optional(),
    device_url: endpoint.optional(),
    redirect_uri: z.url("expected a URL").optional(),
    scope: text.optional(),
  })
  .refine((given) => given.authorization_url ?? given.device_url, "expected authorization_url or device_url");

const provider = z.strictObject({
  oauth: oauth.optional(),
  base_url: z.url({ protocol: /^https?$/, error: "expected an http or https URL" }).optional(),
  api_key_env: text.optional(),
  model: text.optional(),
  api: word.optional(),
});

const gateway = z.strictObject({
  port: port.default(0),
  upstream_port: port.optional(),
  dns_seconds: numeric(z.number("expected a number of seconds").min(0).max(600)).default(4),
});

const EMBEDDER = "expected local, none, or an http or https URL";
const embedder = z.strictObject({
  provider: z
    .union([choice("local", "none"), z.url({ protocol: /^https?$/, error: EMBEDDER })], EMBEDDER)
    .optional(),
  model: text.optional(),
  dimensions: count.optional(),
  query_prefix: z.string("expected text in quotes").optional(),
  folder: text.optional(),
});

const SIMILARITY = "expected a number from 0 to 1";
const toolCache = z.strictObject({
  threshold: numeric(z.number(SIMILARITY).min(0, SIMILARITY).max(1, SIMILARITY)).default(0.92),
  expiry_seconds: count.default(7 * 24 * 60 * 60),
});

const collection = text.regex(/^\w[\w.-]{0,254}$/, "expected a name of letters, digits, dots, - and _");
const qdrant = z.strictObject({
  url: z
    .url({ protocol: /^https?$/, error: "expected an http or https URL, such as http://127.0.0.1:6333" })
    .refine(
      (url) => !/[@?#]/.test(url),
      "expected a URL with no password or query; a key goes in QDRANT_API_KEY",
    )
    .optional(),
  conversation_collection: collection.default("mnemo-conversation"),
  tool_cache_collection: collection.default("mnemo-tool-cache"),
  shards: count.optional(),
  replicas: count.optional(),
  timeout_seconds: seconds.default(20),
});

const between = (least: number, most: number) => {
  const expected = `expected a number from ${least} to ${most}`;
  return z.number(expected).min(least, expected).max(most, expected);
};
const voice = z.strictObject({
  model: text.default("grok-voice-latest"),
  voice: text.default("eve"),
  threshold: numeric(between(0.1, 0.9)).default(0.2),
  silence_duration_ms: numeric(between(0, 10_000).int("expected a whole number")).default(500),
  idle_seconds: seconds.default(120),
});

const audio = z.strictObject({
  library: choice("naudiodon", "decibri").optional(),
  microphone: text.optional(),
  speaker: text.optional(),
  duplex: choice("half", "full").default("half"),
  push_to_talk: flag.default(false),
});

const terminal = z.strictObject({
  name: text.max(128).optional(),
  tools: z
    .preprocess(
      (value) => (typeof value === "string" ? [value] : value),
      z.array(
        text
          .overwrite((kind) => kind.replace("-", "_"))
          .pipe(choice("clipboard", "notification", "open_url")),
        'expected a list, such as ["clipboard"]',
      ),
    )
    .default([]),
});

const rule = text.regex(/^[\w*./-]+(\(.+\))?$/s, "expected a rule such as github__* or shell(git status *)");
const rules = z.preprocess(
  (value) => (typeof value === "string" ? [value] : value),
  z.array(rule, "expected a list of rules in quotes"),
);
const permissions = z.strictObject({
  mode: choice("ask", "auto", "plan").default("ask"),
  allow: rules.default([]),
  deny: rules.default([]),
});

const hook = z.strictObject({
  event: choice("before", "after", "failure", "denied"),
  match: rule.default("*"),
  command: text,
  timeout_seconds: seconds.default(10),
});

const textList = (item: z.ZodType<string>) =>
  z.array(item, 'expected a list, such as ["a", "b"]').default([]);
const fullPaths = textList(text.regex(/^(\/|~\/)/, "expected a path that starts with / or ~/"));
const CREDENTIALS = [
  ...[".ssh", ".gnupg", ".aws", ".azure", ".kube", ".config/gcloud", ".config/gh", ".docker/config.json"],
  ...[".netrc", ".git-credentials", ".npmrc", ".pypirc", ".password-store", ".local/share/keyrings"],
].map((path) => `~/${path}`);
const shell = z.strictObject({
  sandbox: choice("auto", "always", "never").default("auto"),
  network: flag.default(true),
  writable: fullPaths,
  hidden: fullPaths.default(CREDENTIALS),
  env: textList(text),
  timeout_seconds: seconds.default(120),
  max_seconds: seconds.default(600),
});

const webFetch = z.strictObject({ allow_private: textList(word), timeout_seconds: seconds.default(30) });

const DOLLARS = "expected dollars as a plain number, such as 2.5";
const dollars = numeric(z.number(DOLLARS).min(0, DOLLARS));
const price = z
  .strictObject({
    provider: word,
    model: word.optional(),
    input: dollars.optional(),
    cached: dollars.optional(),
    output: dollars.optional(),
    minute: dollars.optional(),
  })
  .refine(
    ({ input, output, minute }) =>
      [input, output].every((rate) => (rate === undefined) !== (minute === undefined)),
    "expected both input and output, or minute alone",
  );

const limits = z.strictObject({
  connect_bytes: count.default(4 * KiB),
  connect_seconds: seconds.default(5),
  line_bytes: count.default(16 * MiB),
  message_bytes: count.default(MiB),
  unread_bytes: count.default(16 * MiB),
  queued_messages: count.default(1000),
  inbox_events: count.default(1000),
  event_bytes: count.default(16 * KiB),
  tool_result_bytes: count.default(50_000),
  tool_rounds: count.default(50),
  frontend_tools: count.default(128),
  frontend_tool_bytes: count.default(32 * KiB),
  frontend_call_seconds: seconds.default(120),
  timers: count.default(100),
  file_bytes: count.default(16 * MiB),
  fetch_bytes: count.default(5 * MiB),
  gateway_body_bytes: count.optional(),
  gateway_reply_bytes: count.optional(),
  gateway_nesting: count.optional(),
  gateway_json_parts: count.optional(),
  gateway_calls: count.optional(),
  gateway_sessions: count.optional(),
  gateway_isolated_sessions: count.optional(),
  gateway_subscriptions: count.optional(),
  gateway_start_seconds: seconds.optional(),
  gateway_input_seconds: seconds.optional(),
  gateway_session_idle_seconds: seconds.optional(),
  gateway_session_life_seconds: seconds.optional(),
  hub_callers: count.optional(),
  hub_idle_seconds: seconds.optional(),
  hub_buffered: count.optional(),
  hub_entry_characters: count.optional(),
  hub_calls: count.optional(),
  hub_questions: count.optional(),
  hub_timers: count.optional(),
  hub_added_servers: count.optional(),
  hub_subscriptions: count.optional(),
  hub_answer_seconds: seconds.optional(),
  hub_ended_tasks: count.optional(),
  hub_result_characters: count.optional(),
  import_bytes: count.default(4096 * MiB),
  import_item_bytes: count.default(128 * MiB),
  import_item_values: count.default(2_000_000),
  note_bytes: count.default(MiB),
  notes_bytes: count.default(64 * MiB),
  notes_files: count.default(10_000),
  upload_document_bytes: count.default(8 * MiB),
  recipe_bytes: count.optional(),
  recipe_nodes: count.optional(),
  recipe_depth: count.optional(),
  recipe_steps: count.optional(),
  recipe_iterations: count.optional(),
  recipe_parallel: count.optional(),
  recipe_output_bytes: count.optional(),
  approval_seconds: seconds.default(120),
  stall_seconds: seconds.default(180),
  audit_bytes: count.default(32 * MiB),
});

/** The keys of `config.toml`. Settings keep these names, so that an error, the docs and the code agree. */
export const configSchema = z.strictObject({
  provider: word.optional(),
  model: text.optional(),
  fallback: text.optional(),
  reasoning_effort: word.optional(),
  store: flag.default(true),
  xai_tools: flag.default(true),
  recall: choice("session", "every-turn", "off").default("session"),
  recall_tokens: count.default(2000),
  person: text.optional(),
  collection: text.optional(),
  management_url: text.optional(),
  history_turns: count.default(64),
  context_tokens: count.default(80_000),
  daily_cap_usd: dollars.optional(),
  prices: z.array(price, "expected sections headed [[prices]], in double brackets").default([]),
  hearth: z
    .strictObject({
      host: text.default("127.0.0.1"),
      bind: text.optional(),
      port: port.default(7744),
      quiet_seconds: numeric(between(0.1, 3600)).default(15),
    })
    .prefault({}),
  gateway: gateway.prefault({}),
  embedder: embedder.prefault({}),
  tool_cache: toolCache.prefault({}),
  tool_cache_embedder: embedder.prefault({}),
  qdrant: qdrant.prefault({}),
  voice: voice.prefault({}),
  audio: audio.prefault({}),
  terminal: terminal.prefault({}),
  shell: shell.prefault({}),
  fetch: webFetch.prefault({}),
  permissions: permissions.prefault({}),
  hooks: z.array(hook, "expected sections headed [[hooks]], in double brackets").default([]),
  // Each is checked when servers are loaded, so that a bad one costs only itself.
  mcp_servers: z.record(z.string(), z.unknown()).optional(),
  providers: z.record(z.string(), provider).default({}),
  limits: limits.prefault({}),
});
