import { type Home, type LiveSettings, REDACTED, readGateways, serverSecrets } from "@mnemo/home/internal";
import {
  counted,
  edit,
  explain,
  type Finding,
  fail,
  type Outcome,
  ok,
  skip,
  warn,
} from "@mnemo/home/internal/checks";
import { ServerFiles, type ServerStatus } from "@mnemo/mcp-client";
import { probe } from "../servers/connect.js";

export type ServerHealth = Pick<ServerStatus, "name" | "source" | "reason"> & {
  state: string;
  tools: unknown[];
};

/** Connects to each gateway, and to each MCP server that a hearth has not already reported as `known`. */
export async function checkServers(
  home: Home,
  settings: LiveSettings,
  known: ServerHealth[],
): Promise<Finding[]> {
  const files = new ServerFiles(home);
  const [gateways, own] = [readGateways(home), files.load()];
  const blanked = own.servers.filter(
    ({ enabled, endpoint }) => enabled && JSON.stringify(endpoint).includes(REDACTED),
  );
  const usable = own.servers.filter((server) => !blanked.includes(server));
  const reported = known.filter(({ name, source }) =>
    usable.some((server) => server.name === name && server.source === source),
  );
  const unknown = usable.filter(({ name }) => !reported.some((server) => server.name === name));
  settings.conceal(serverSecrets(own.servers));
  const [reached, started] = await Promise.all([
    probe(
      home,
      settings,
      gateways.servers.map((entry) => files.ofGateway(entry)),
    ),
    probe(home, settings, unknown),
  ]);
  const fileOf = (message: string): string =>
    [home.config, ...own.servers.map(({ source }) => source)].find((path) => message.includes(path)) ??
    home.path("mcp.json");
  const orNone = (check: string, findings: Finding[]): Finding[] =>
    findings.length > 0 ? findings : [{ check, ...skip("There is none.") }];
  return [
    ...orNone("gateway", [
      ...gateways.problems.map((fault) => ({
        check: "gateway",
        ...fail(explain(fault), edit(home, home.gateways)),
      })),
      ...reached.map((server) => ({ check: `gateway ${server.name}`, ...judgeGateway(home, server) })),
    ]),
    ...orNone("mcp", [
      ...own.problems.map((fault) => ({
        check: "mcp",
        ...fail(explain(fault), edit(home, fileOf(fault.message))),
      })),
      ...blanked.map(({ name, source }) => ({
        check: `mcp ${name}`,
        ...fail(
          `It has ${REDACTED} where a backup left a value out. Put the value back.`,
          edit(home, source),
        ),
      })),
      ...[...reported, ...started].map((server) => ({ check: `mcp ${server.name}`, ...judge(home, server) })),
    ]),
  ];
}

function judge(home: Home, { name, state, reason, tools, source }: ServerHealth): Outcome {
  if (state === "ready") return ok(`Ready, with ${counted(tools.length, "tool")}.`);
  if (state === "disabled") return skip("Disabled.");
  if (state === "unapproved") return warn("It waits for your approval.", `mnemo mcp enable ${name}`);
  if (state === "signed_out") return fail("It wants you to sign in.", `mnemo mcp auth ${name}`);
  return fail(
    `${reason ?? "It has not answered."} \`mnemo mcp list ${name}\` shows more, and \`mnemo mcp disable ${name}\` turns it off.`,
    edit(home, source),
  );
}

function judgeGateway(home: Home, server: ServerHealth): Outcome {
  if (server.state === "ready") return judge(home, server);
  const reason =
    server.state === "signed_out" ? "It refuses its token." : (server.reason ?? "It has not answered.");
  return fail(
    `${reason} Start that gateway again, or correct or remove its entry.`,
    edit(home, home.gateways),
  );
}
