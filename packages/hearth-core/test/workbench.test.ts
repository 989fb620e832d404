import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { protectedServer, redirectOf } from "../../../test/support/oauth-server.js";
import { setUp } from "./support.js";
import { greeter, mcpJson, workspaceOf } from "./tool-support.js";

async function open(options = {}) {
  const world = await setUp(options);
  const folder = await workspaceOf(world);
  const frontend = await world.join();
  const ask = async (name, fields = {}) => {
    const id = crypto.randomUUID();
    frontend.send({ type: "command", id, command: { name, ...fields } });
    const answer = await vi.waitUntil(() => frontend.received.find((message) => message.id === id), {
      interval: 5,
      timeout: 10_000,
    });
    return answer.data ?? answer;
  };
  return { world, folder, frontend, ask };
}

describe("files", () => {
  it("shows only what the file tools may read", async () => {
    const { world, folder, ask } = await open({ config: '[permissions]\ndeny = ["read_file(*.pem)"]\n' });
    for (const name of ["z", ".git"]) mkdirSync(`${folder}/${name}`);
    for (const name of ["a10.md", "a2.md", "key.pem", ".git/config"]) writeFileSync(`${folder}/${name}`, "x");
    symlinkSync(world.home.config, `${folder}/link`);

    expect((await ask("files")).entries).toMatchObject([{ path: folder, folder: true }]);
    const { entries } = await ask("files", { path: folder });
    expect(entries.map(({ name }) => name)).toEqual(["z", "a2.md", "a10.md"]);
    const refusals = { link: "private_path", "../other": "outside_workspace", "key.pem": "denied" };
    for (const [path, code] of Object.entries(refusals)) {
      expect(await ask("file_read", { path })).toMatchObject({ code });
      expect(await ask("file_write", { path, text: "" })).toMatchObject({ code });
    }
    expect((await ask("file_read", { path: ".git/config" })).read_only).toContain("git's own");
  });

  it("saves in the file's own form, and never over a change", async () => {
    const { folder, ask } = await open();
    const path = `${folder}/list.txt`;
    writeFileSync(path, "\ufeffeggs\r\n", "utf16le");
    const { text, version } = await ask("file_read", { path });
    expect(text).toBe("eggs\n");

    const rivals = ["eggs\nmilk\n", "tea\n"].map((text) => ask("file_write", { path, text, version }));
    const [saved, late] = await Promise.all(rivals);
    expect(late.code).toBe("file_changed");
    expect((await ask("file_write", { path, text: "" })).code).toBe("file_changed");
    expect(readFileSync(path, "utf16le")).toBe("\ufeffeggs\r\nmilk\r\n");
    rmSync(path);
    expect((await ask("file_write", { path, text, version: saved.version })).message).toContain("removed");
    await vi.waitFor(
      async () =>
        expect((await ask("audit")).calls).toMatchObject([
          { tool: "file_write", arguments: JSON.stringify({ path }) },
        ]),
      20_000,
    );
  });

  it("keeps a secret on the host, and a file that it cannot give back whole", async () => {
    const { world, folder, ask } = await open();
    const contents = { ".env": `KEY=${world.xai.apiKey}\n`, "old.txt": Buffer.from("café", "latin1") };
    for (const [path, content] of Object.entries(contents)) {
      writeFileSync(`${folder}/${path}`, content);
      const { text, version, read_only } = await ask("file_read", { path });
      expect(text).not.toContain(world.xai.apiKey);
      expect(read_only).toContain("would damage it");
      expect((await ask("file_write", { path, text, version })).code).toBe("file_read_only");
    }
    writeFileSync(`${folder}/big`, Buffer.alloc(6 * 1024 * 1024));
    expect((await ask("file_read", { path: "big" })).code).toBe("file_too_large");
  });
});

describe("servers", () => {
  it("adds one by its URL or its command line", async () => {
    const { world, frontend, ask } = await open();
    const headers = { Authorization: "Bearer typed-into-the-form" };
    await ask("mcp_add", { server: "hello", target: ` ${await greeter()} `, headers });
    await vi.waitFor(async () => expect((await ask("tools")).servers[0].tools).toHaveLength(1), 20_000);
    expect(JSON.stringify(frontend.received)).not.toContain("typed-into");

    await ask("mcp_add", { server: "local", target: `/no/such --in="My Notes" 'a "b"' ""` });
    expect(JSON.parse(readFileSync(world.home.path("mcp.json"), "utf8")).mcpServers.local).toEqual({
      command: "/no/such",
      args: ["--in=My Notes", 'a "b"', ""],
    });
    for (const target of ["", 'run "this', "http://"])
      expect((await ask("mcp_add", { server: "bad", target })).code).toBe("bad_server");
  });

  it("checks a hosted gateway, and tells neither its address nor its token", async () => {
    const headers = { Authorization: "Bearer token-of-the-gateway" };
    const servers = [
      { label: "up", url: await greeter(), headers },
      { label: "down", url: (await greeter()).replace("http:", "https:"), headers },
    ];
    const { frontend, ask } = await open({ files: { "gateway.json": JSON.stringify({ servers }) } });
    expect(await ask("gateway_check", { server: "up" })).toMatchObject({
      ready: true,
      tools: [{ name: "up__greet" }],
    });
    expect(await ask("gateway_check", { server: "down" })).toMatchObject({
      ready: false,
      reason: expect.any(String),
    });
    expect((await ask("tools")).servers).toMatchObject([{ gateway: true }, { gateway: true }]);
    expect(JSON.stringify(frontend.received)).not.toMatch(/127\.0\.0\.1|token-of-the/);
  });

  it("signs in with a pasted address, after a cancelled try and a wrong one", async () => {
    const { url } = await protectedServer();
    const { ask } = await open({ files: mcpJson({ docs: { url } }) });
    const end = (fields) => ask("mcp_sign_in_end", { server: "docs", ...fields });
    expect((await end({})).code).toBe("no_sign_in");
    await ask("mcp_sign_in", { server: "docs" });
    expect(await end({ cancel: true })).toEqual({ signed_in: false });

    const page = await ask("mcp_sign_in", { server: "docs" });
    const waiting = end({});
    expect((await end({ address: "http://127.0.0.1/callback?code=1&state=other" })).type).toBe("error");
    expect(await end({ address: await redirectOf(page.url) })).toEqual({ signed_in: true });
    expect(await waiting).toEqual({ signed_in: true });
  });

  it("signs in to a server that was added a moment ago", async () => {
    const { url } = await protectedServer();
    const { world, ask } = await open();
    await ask("tools");
    writeFileSync(world.home.path("mcp.json"), mcpJson({ docs: { url } })["mcp.json"]);
    const address = await redirectOf((await ask("mcp_sign_in", { server: "docs" })).url);
    expect(await ask("mcp_sign_in_end", { server: "docs", address })).toEqual({ signed_in: true });
  });
});
