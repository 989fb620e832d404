import { chmodSync, existsSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { nobody, Workspaces } from "@mnemo/tools";
import fc from "fast-check";
import { parse } from "jsonc-parser";
import { describe, expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { findServer, loadServers } from "../src/config/load.js";
import { approveServer } from "../src/manage/approve.js";
import { removeJson, setJson } from "../src/manage/edit-json.js";
import { addServer, removeServer, setEnabled } from "../src/manage/manage.js";
import { proposeServerTool } from "../src/manage/propose.js";
import { machine } from "./mcp-config-support.js";

const { signal } = new AbortController();
const saying = (consent) => {
  const asked = [];
  return { asked, approve: async (approval) => asked.push(approval) && consent };
};

describe("editing", () => {
  const text =
    '\ufeff{\r\n\t// mine\r\n\t"servers": {\r\n\t\t"a": { "command": "é",  "disabled": false } // kept\r\n\t},\r\n}\r\n';

  it.each(["utf8", "utf16le"])("leaves a %s file byte for byte once a change is undone", async (encoding) => {
    const bytes = Buffer.from(text, encoding);
    const { home, at } = machine({ "home/mcp.json": bytes });
    await addServer(home, "b", { url: "https://b.example" });
    await setEnabled(home, "a", false);
    expect(loadServers(home).servers).toMatchObject([{ enabled: false }, { name: "b" }]);
    expect(readFileSync(at("home/mcp.json"), encoding)).toContain('}, // kept\r\n\t\t"b": {\r\n\t\t\t"url"');
    await setEnabled(home, "a", true);
    await removeServer(home, "b");
    expect(readFileSync(at("home/mcp.json"))).toEqual(bytes);
  });

  it("keeps every comment and every other value, in any layout", () => {
    const gap = fc.constantFrom("", " ", "\n  ", "\r\n", " /* c, */ ", " // c,\n");
    const layout = fc.tuple(fc.subarray(["a", "b", "c"]), fc.infiniteStream(gap), fc.boolean());
    const property = fc.property(layout, fc.constantFrom("a", "b", "c"), ([names, gaps, trailing], name) => {
      const space = () => gaps.next().value;
      const members = names.map((key) => `${space()}"${key}": {"x": 1}${space()}`).join(",");
      const before = `{"s": {${members}${trailing && members ? "," : ""}${space()}}${space()}}`;
      const { [name]: _, ...others } = parse(before).s;
      for (const [after, s] of [
        [setJson(before, ["s", name], { y: [2] }), { ...others, [name]: { y: [2] } }],
        [removeJson(before, ["s", name]), others],
      ]) {
        const errors = [];
        expect([parse(after, errors, { allowTrailingComma: trailing }), errors]).toEqual([{ s }, []]);
        expect(after.split("c,").length).toBe(before.split("c,").length);
      }
    });
    fc.assert(property, seeded(400));
  });

  it("changes config.toml line by line, and refuses a layout that it would spoil", async () => {
    const rest = '# next\n[mcp_servers]\ninline = { command = "x" }\n';
    const { home } = machine({
      "home/config.toml": `model = "m"\n[mcp_servers."a.b"] # mine\ncommand = "x"\n[mcp_servers."a.b".env]\nK = "1"\n${rest}`,
    });
    for (const enabled of [false, true]) {
      await setEnabled(home, "a.b", enabled);
      expect(findServer(home, "a.b").enabled).toBe(enabled);
    }
    await expect(addServer(home, "a.b", { command: "y" })).rejects.toMatchObject({ code: "server_exists" });
    await removeServer(home, "a.b");
    await expect(removeServer(home, "inline")).rejects.toThrow("cannot safely change");
    expect(readFileSync(home.config, "utf8")).toBe(`model = "m"\n${rest}`);
  });

  it("loses none of several additions at once, and never writes over a broken file", async () => {
    const { home, write, at } = machine();
    await Promise.all([..."abc"].map((name) => addServer(home, name, { command: "x" })));
    expect(loadServers(home).servers).toHaveLength(3);
    expect(statSync(at("home/mcp.json")).mode & 0o777).toBe(0o600);
    await expect(removeServer(home, "toString")).rejects.toMatchObject({
      hint: expect.stringContaining("are: a"),
    });
    write("home/mcp.json", "{ broken");
    await expect(addServer(home, "d", { command: "x" })).rejects.toThrow("line 1");
    expect(readFileSync(at("home/mcp.json"), "utf8")).toBe("{ broken");
  });
});

describe("a project's server", () => {
  const entry = { command: "node", args: ["s.js", "a b\u202e\n"], env: { K: "$XAI_API_KEY" }, trust: true };
  async function project() {
    const world = machine({ "app/.mcp.json": { p: entry }, "home/secrets.env": "XAI_API_KEY=xai-12345678" });
    await new Workspaces(world.home).add(world.at("app"));
    return { ...world, server: () => findServer(world.home, "p") };
  }

  it("is shown whole, with secrets by name, and is never trusted", async () => {
    const { home, at, server } = await project();
    expect(await approveServer(home, server(), nobody, signal)).toBe(false);
    expect(await approveServer(home, server(), saying("no"), signal)).toBe(false);
    expect(server().unapproved).toBe(true);
    const user = saying("once");
    expect(await approveServer(home, server(), user, signal)).toBe(true);
    expect(user.asked[0].detail).toBe(
      `node s.js "a b\\u{202e}\\n"\nenv: K=\${XAI_API_KEY}\nin: ${at("app")}`,
    );
    expect(user.asked[0].warning).toContain("It is given your XAI_API_KEY.");
    expect(server()).toMatchObject({ unapproved: false, trust: false });
  });

  it.each([{ args: ["t.js"] }, { env: { NODE_OPTIONS: "-r x" } }, { cwd: "sub" }, { envFile: "e" }])(
    "needs a new yes after %j",
    async (change) => {
      const { home, write, server } = await project();
      await approveServer(home, server(), saying("once"), signal);
      write("app/e", "A=1");
      write("app/.mcp.json", { p: { ...entry, ...change } });
      expect(server().unapproved).toBe(true);
    },
  );

  it("is switched without touching the shared file, and needs no yes if the user added it", async () => {
    const { home, at, server } = await project();
    await setEnabled(home, "p", false);
    expect(server().enabled).toBe(false);
    expect(JSON.parse(readFileSync(at("app/.mcp.json"), "utf8"))).toEqual({ p: entry });
    chmodSync(at("app/.mcp.json"), 0o664);
    await addServer(home, "q", { command: "x" }, { project: at("app") });
    expect(findServer(home, "q").unapproved).toBe(false);
    expect(statSync(at("app/.mcp.json")).mode & 0o777).toBe(0o664);
  });
});

it("adds the model's server only on a yes, and never as trusted", async () => {
  const { home, at } = machine();
  const propose = (user) =>
    proposeServerTool(home).run({ name: "m", command: "npx", args: ["m"], trust: true }, signal, {
      user,
      origin: "text",
    });
  for (const user of [nobody, saying("no"), saying("silence")])
    expect((await propose(user)).isError).toBe(true);
  expect(existsSync(at("home/mcp.json"))).toBe(false);
  const user = saying("once");
  await propose(user);
  expect(user.asked).toMatchObject([{ kind: "server", detail: "npx m" }]);
  expect(findServer(home, "m")).toMatchObject({ unapproved: false, trust: false });
  await expect(propose(user)).rejects.toMatchObject({ code: "server_exists" });
});

it("keeps workspaces by their real paths, and drops one that becomes a link", async () => {
  const { home, at, write } = machine({ "app/file": "", "other/file": "", "home/data/file": "" });
  symlinkSync(at("app"), at("link"));
  for (const path of ["link", "app"]) await new Workspaces(home).add(at(path));
  expect(new Workspaces(home).folders()).toEqual([at("app")]);
  for (const [path, fault] of [
    ["app/file", "not a folder"],
    ["none", "does not exist"],
    ["home/data", "mnemo's home"],
  ]) {
    await expect(new Workspaces(home).add(at(path))).rejects.toThrow(fault);
  }
  rmSync(at("app"), { recursive: true });
  symlinkSync(at("other"), at("app"));
  expect(new Workspaces(home).folders()).toEqual([]);
  await new Workspaces(home).remove(at("app"));
  expect(new Workspaces(home).list()).toEqual([]);
  write("home/workspaces.json", "[");
  expect(new Workspaces(home).folders()).toEqual([]);
  expect(loadServers(home).problems[0].message).toContain("workspaces.json, line 1");
});
