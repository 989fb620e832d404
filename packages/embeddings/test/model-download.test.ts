import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import { scratchHome } from "../../memory/test/scratch.js";
import { fetchPinned, sha256Of } from "../src/embedders/download.js";

const CONTENT = Buffer.alloc(300_000, "weights");
const FILE = {
  repository: "owner/model",
  revision: "0123abc",
  path: "onnx/model.onnx",
  bytes: CONTENT.length,
  sha256: sha256Of(CONTENT),
};

/** A hub below a path, which redirects as the real one does. Only the pinned commit has the file. */
async function setUp() {
  const hub = { downloads: 0, send: (response) => response.end(CONTENT) };
  const server = createServer((request, response) => {
    if (request.url === "/mirror/owner/model/resolve/0123abc/onnx/model.onnx") {
      return response.writeHead(302, { location: "/blob" }).end();
    }
    if (request.url !== "/blob") return response.writeHead(404).end();
    hub.downloads++;
    hub.send(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const home = scratchHome();
  const progress = [];
  const get = ({ retryNow = false, ...variables } = {}) =>
    fetchPinned(FILE, {
      variables: {
        HOME: home.dir,
        HF_ENDPOINT: `http://127.0.0.1:${server.address().port}/mirror/`,
        ...variables,
      },
      signal: new AbortController().signal,
      onProgress: (step) => progress.push(step),
      retryNow,
    }).then((bytes) => bytes.equals(CONTENT));
  return { hub, server, get, progress, home, folder: home.path(".cache/mnemo/models/owner/model") };
}

it("downloads once for two who ask together, with progress, and again if the copy is spoilt", async () => {
  const { hub, get, progress, folder } = await setUp();
  expect(await Promise.all([get(), get()])).toEqual([true, true]);
  expect([hub.downloads, readdirSync(folder)]).toEqual([1, ["model.onnx"]]);
  expect(progress.length).toBeGreaterThan(1);
  expect(progress.at(-1)).toEqual({ stage: "download", done: FILE.bytes, total: FILE.bytes });
  writeFileSync(`${folder}/model.onnx`, Buffer.alloc(FILE.bytes));
  expect([await get(), hub.downloads]).toEqual([true, 2]);
});

it.each([
  [/wrong checksum/, (response) => response.end("<html>Sign in to this network</html>")],
  [/larger than/, (response) => response.end(Buffer.concat([CONTENT, CONTENT]))],
  [/closed/, (response) => response.write(CONTENT.subarray(0, 99), () => response.destroy())],
  [/HTTP 503/, (response) => response.writeHead(503).end("Busy")],
])("keeps nothing after %s, and rests until a user insists", async (problem, send) => {
  const { hub, get, folder } = await setUp();
  const sound = hub.send;
  hub.send = send;
  await expect(get()).rejects.toThrow(problem);
  expect(readdirSync(folder)).toEqual(["model.onnx.failed"]);
  hub.send = sound;
  await expect(get()).rejects.toThrow(problem);
  expect(hub.downloads).toBe(1);
  expect(await get({ retryNow: true })).toBe(true);
  expect(readdirSync(folder)).toEqual(["model.onnx"]);
});

it("goes through the proxy", async () => {
  const { server, get } = await setUp();
  const asked = [];
  server.on("connect", (request, socket) => {
    asked.push(request.url);
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });
  const variables = {
    HF_ENDPOINT: "https://hub.invalid",
    HTTPS_PROXY: `http://127.0.0.1:${server.address().port}`,
  };
  await expect(get(variables)).rejects.toMatchObject({ code: "download_failed" });
  expect(asked).toEqual(["hub.invalid:443"]);
});

it("names the variable that moves a cache that cannot be written", async () => {
  const { get, home } = await setUp();
  writeFileSync(home.path("file"), "");
  await expect(get({ XDG_CACHE_HOME: home.path("file") })).rejects.toMatchObject({
    hint: expect.stringContaining("XDG_CACHE_HOME"),
  });
});
