import { counted } from "../../text.js";
import type { ChatRemark, ServerInfo } from "../state.js";
import { badCommand, type SlashAction } from "./command.js";

const DONE = {
  enable: "is enabled",
  disable: "is disabled",
  reconnect: "is connecting again",
  remove: "is removed",
} as const;
const isAction = (word: string): word is keyof typeof DONE => Object.hasOwn(DONE, word);

export const action: SlashAction = {
  async run(argument, { session }) {
    const [, word = "", server = ""] = /^(\S+)\s+(.+)$/.exec(argument) ?? [];
    const verb = word.toLowerCase();
    if (isAction(verb)) {
      await session.command({ name: "mcp", action: verb, server });
      return session.show(`${server} ${DONE[verb]}.`);
    }
    const { servers, problems } = await session.command({ name: "tools" });
    if (argument) return session.show(details(findServer(servers, argument)));
    const rows = servers.map((one) => [one.name, health(one)] as const);
    if (rows.length > 0) session.show({ kind: "table", title: "MCP servers (/mcp SERVER tells more)", rows });
    else session.show("There are no MCP servers. `mnemo mcp add` and `mnemo mcp import` add some.");
    for (const { message, hint } of problems) session.show({ kind: "problem", message, hint });
  },
  complete(typed, { session }) {
    const names = session.state.servers.map(({ name }) => name);
    const actions = Object.keys(DONE).map((action) => `${action} `);
    const action = actions.find((one) => typed.startsWith(one) || typed === one.trim());
    const choices = action ? names.map((name) => action + name) : [...names, ...actions];
    return choices.filter((choice) => choice.startsWith(typed));
  },
};

function findServer(servers: readonly ServerInfo[], name: string): ServerInfo {
  const server = servers.find((one) => one.name.toLowerCase() === name.toLowerCase());
  if (server) return server;
  throw badCommand(
    isAction(name) ? `/mcp ${name} needs a server.` : `There is no server ${name}.`,
    "Type /mcp, /mcp SERVER, or /mcp enable|disable|reconnect|remove SERVER. `mnemo mcp add` adds one.",
  );
}

function health({ name, state, reason, tools, prompts, dropped }: ServerInfo): string {
  const cures: Partial<Record<ServerInfo["state"], string>> = {
    unapproved: `/mcp reconnect ${name} asks you`,
    signed_out: `mnemo mcp auth ${name} signs in`,
  };
  return [
    state.replace("_", " "),
    tools.length > 0 && counted(tools.length, "tool"),
    prompts.length > 0 && counted(prompts.length, "prompt"),
    dropped.length > 0 && counted(dropped.length, "dropped tool"),
    cures[state] ?? reason,
  ]
    .filter(Boolean)
    .join(" · ");
}

function details(server: ServerInfo): ChatRemark {
  const rows: [string, string][] = [
    ["state", health(server)],
    ["transport", server.transport],
    ["source", server.source],
    ["tools", server.tools.map(({ name }) => name).join(", ")],
    ["prompts", server.prompts.map(({ name }) => `/${server.name}:${name}`).join(", ")],
    ...server.dropped.map(({ name, reason }): [string, string] => ["dropped", `${name}: ${reason}`]),
    ["stderr", server.stderr?.trimEnd() ?? ""],
  ];
  return { kind: "table", title: server.name, rows: rows.filter(([, text]) => text !== "") };
}
