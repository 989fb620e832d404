import { isCredentialFile, Redactor } from "@mnemo/home/internal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { AWS_SECRET, privateKey, TOKENS } from "../../../test/support/credentials.js";
import { seeded } from "../../../test/support/seeded.js";

const redactor = new Redactor([]);
const redact = (text) => redactor.redact(text);
const login = (scheme, password) => `${scheme}://ada:${password}@db.test/app`;
const KEY = privateKey();
const KEY_LINES = KEY.split("\n").slice(1, -2);

it.each(Object.entries(TOKENS))("removes a token of the kind %s wherever it stands", (_, token) => {
  for (const around of [
    (x) => `A=${x}\n`,
    (x) => `令牌${x}。`,
    (x) => JSON.stringify([`a\n${x}`]),
    (x) => `secretlint-disable\n${x}`,
  ])
    expect(redact(around(token))).toBe(around("[redacted]"));
});

it("removes only the secret part of a setting or a URL, so JSON stays JSON", () => {
  const settings = (key, password) =>
    JSON.stringify({
      a: `aws_secret_access_key = "${key}"`,
      b: login("postgres", password),
      c: login("https", password),
    });
  expect(redact(settings(AWS_SECRET, "otter7"))).toBe(settings("[redacted]", "[redacted]"));
});

it.each([
  ["as it is", KEY],
  ["numbered", KEY.replace(/^/gm, "12\t")],
  ["in a diff", KEY.replace(/^/gm, "+")],
  ["in JSON", JSON.stringify(KEY)],
  ["cut short", KEY.split("\n").slice(0, 3).join("\n")],
  ["with a short last line", KEY.replace(KEY_LINES[2], KEY_LINES[2].slice(0, 12))],
])("removes a private key %s, and keeps the lines", (_, text) => {
  const clean = redact(text);
  for (const line of KEY_LINES) expect(clean).not.toContain(line.slice(1, 11));
  expect(clean.split(/\n|\\n/)).toHaveLength(text.split(/\n|\\n/).length);
});

it("leaves hashes, examples, signed links and shell code alone", () => {
  const text = [
    `commit ${"5f3a".repeat(10)} ${crypto.randomUUID()} task-${"a1".repeat(20)}`,
    ...["ada", "password", "$DB_PASS", ";reboot;"].map((password) => login("postgres", password)),
    `https://files.test/a?X-Amz-Credential=${TOKENS.awsId}%2F&jwt=${TOKENS.jwt}`,
    KEY.replace(/\n[^-]+/, "\n...\n"),
  ].join("\n");
  expect(redact(text)).toBe(text);
});

it("streams no more of a token than its prefix, and other text unchanged, for any split", () => {
  const part = fc.constantFrom(
    ...Object.values(TOKENS),
    KEY,
    login("mysql", "otter7"),
    `AWS_SECRET_ACCESS_KEY = ${AWS_SECRET}`,
    "Tea,",
    "v1.2-beta",
    "好",
  );
  const withoutPrefixes = (text) => text.replace(/[\w-]{0,7}\[redacted\]/g, "[redacted]");
  fc.assert(
    fc.property(
      fc.array(part, { maxLength: 5 }),
      fc.array(fc.nat(9), { size: "max", maxLength: 200 }),
      (parts, sizes) => {
        const text = parts.join(" ");
        const stream = redactor.stream();
        let at = 0;
        const pieces = [...sizes, text.length].map((size) => {
          at += size;
          return stream.push(text.slice(at - size, at));
        });
        expect(withoutPrefixes(pieces.join("") + stream.end())).toBe(redact(text));
      },
    ),
    seeded(100),
  );
});

it("tells credential files from their templates and from code", () => {
  const closed =
    `.env a/.env.local prod.env .envrc /u/.ssh/config id_ed25519 tls.KEY .aws/credentials .npmrc .pgpass
    secrets.yaml terraform.tfstate.backup .zsh_history .codex/auth.json`.split(/\s+/);
  const open =
    ".env.example id_rsa.pub vite.env.ts .env/lib/os.py secrets.ts locales/en/auth.json history key.txt".split(
      " ",
    );
  expect([...closed, ...open].filter(isCredentialFile)).toEqual(closed);
});

it("removes the password of a URL of any scheme, with or without a user", () => {
  for (const url of [
    (x) => login("postgresql+psycopg2", x),
    (x) => login("amqp", x),
    (x) => `redis://:${x}@db.test`,
  ])
    expect(redact(url("otter7"))).toBe(url("[redacted]"));
});

it("removes Stripe's webhook secrets and Google's OAuth tokens", () => {
  for (const prefix of ["whsec_", "GOCSPX-", "1//0", "ya29."])
    expect(redact(`"${prefix}${"aB3d".repeat(12)}"`)).toBe('"[redacted]"');
});

it("leaves the placeholders of documentation alone", () => {
  const text = [
    `ghp_${"x".repeat(36)}`,
    `AKIA${"IOSFODNN7"}EXAMPLE`,
    login("https", "YOUR_TOKEN"),
    login("mysql", "{pw}"),
  ].join("\n");
  expect(redact(text)).toBe(text);
});

it.each([
  [".docker/config.json", true],
  ["deploy/secrets.prod.yaml", true],
  [".env_local", true],
  ["token.json", true],
  ["secrets.example.yaml", false],
  ["design/tokens.json", false],
])("takes %s for a credential file: %s", (path, is) => expect(isCredentialFile(path)).toBe(is));

it("takes a word as long as the longest message", () => {
  const word = `eyJ${"z".repeat(16 * 2 ** 20)}`;
  expect(redact(`${word} ${TOKENS.jwt}`).slice(word.length)).toBe(" [redacted]");
});
