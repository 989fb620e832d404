import fc from "fast-check";
import { parse, stringify } from "smol-toml";
import { expect, it } from "vitest";
import { withoutSecrets } from "../src/backup/blanking.js";
import { withoutLiterals } from "../src/backup/literals.js";
import { homeWith } from "./support.js";

const variable = (name) => `\${${name}}`;
const servers = (value) => ({
  env: { command: "db", env: { DB: value, KEPT: variable("DB") } },
  "my-servers": { url: "http://127.0.0.1/mcp", http_headers: { "X-Pin": value, A: "Bearer $TOKEN" } },
  old: { url: "http://127.0.0.1/mcp", extra_headers: value },
});

it("blanks any literal in env or headers, and nothing else", () => {
  const literal = fc.oneof(
    fc.integer(),
    fc.constant(variable("A:-otter")),
    fc.string().map((text) => `x${text}`),
  );
  fc.assert(
    fc.property(literal, (value) => {
      const [given, blanked] = [value, "[redacted]"].map((one) => ({ mcp_servers: servers(one) }));
      expect(JSON.parse(withoutLiterals("mcp.json", JSON.stringify(given)))).toEqual(blanked);
      expect(parse(withoutLiterals("config.toml", stringify(given)))).toEqual(blanked);
    }),
    { seed: 7, numRuns: 60 },
  );
});

it.each([
  ["mcp.json", '// Mine\r\n{"servers": {"db": {"command": "db", "Env": {"DB": "otter",}}}}'],
  ["config.toml", '# Mine\r\n[mcp_servers.db]\r\ncommand = "db"\r\nenv = { DB = "otter" }\r\n'],
])("keeps the comments and layout of %s", (name, text) => {
  const clean = withoutSecrets(homeWith({ [name]: text }), name, Buffer.from(`\ufeff${text}`));
  expect(String(clean)).toBe(text.replace("otter", "[redacted]").replaceAll("\r", ""));
});

it("leaves out a file whose values cannot be told apart", () => {
  expect(withoutSecrets(homeWith(), "mcp.json", Buffer.from('{"db": {"env" "DB": "otter"'))).toBeUndefined();
});

const inBothFormats = (server) => [
  JSON.parse(withoutLiterals("mcp.json", JSON.stringify({ mcpServers: { db: server } }))).mcpServers.db,
  parse(withoutLiterals("config.toml", stringify({ mcp_servers: { db: server } }))).mcp_servers.db,
];

it.each([
  "npx -y db-tool --password SECRET",
  "npx -y db-tool --db-pass=SECRET --port 5432",
  "db-tool SECRET",
  "db-tool -p SECRET stdio",
  "uvx db-tool@1.2 postgres://ada:SECRET@localhost/app?password=SECRET",
  "docker run -i --rm -e HOST -e PGPASSWORD=SECRET mcp/postgres",
])("blanks a short password in %s, and no more", (line) => {
  const server = (secret) => {
    const [command, ...args] = line.replaceAll("SECRET", secret).split(" ");
    return { command, args };
  };
  for (const password of ["otter", "4711", "Ot!er"])
    expect(inBothFormats(server(password))).toEqual(Array(2).fill(server("[redacted]")));
});

it("blanks a password that is joined to other text, or is in a URL or a sign-in", () => {
  const args = ["-potter", "Server=db;Password=otter", "ada:otter", "--password", "/otter"];
  const server = { args, url: "https://ada:otter@db.test/mcp?key=otter", oauth: { clientSecret: "otter" } };
  expect(JSON.stringify(inBothFormats(server))).not.toContain("otter");
});

it("keeps flags, paths, packages, variables and the shell's settings", () => {
  const args = [
    "-y",
    "@scope/files",
    "~/My notes",
    ".",
    "--root=/srv",
    "--token",
    variable("T"),
    "https://a.test/x",
  ];
  expect(inBothFormats({ command: "npx", args })).toEqual(Array(2).fill({ command: "npx", args }));
  const shell = '[shell]\nenv = ["EDITOR"]\n';
  expect(withoutLiterals("config.toml", shell)).toBe(shell);
});

it.each([
  [
    "mcp.json",
    '// Mine\n{"db": {"command": "db", // password otter\n// "args": ["otter"],\n"args": ["otter"]}}',
  ],
  [
    "config.toml",
    '# Mine\n[mcp_servers.db] # password otter\ncommand = "db"\n# args = ["otter"]\nargs = ["otter"]\n',
  ],
])("blanks the comments of %s that may hold a password", (name, text) => {
  const clean = withoutLiterals(name, text);
  expect(clean).toContain("Mine");
  expect(clean).not.toContain("otter");
});
