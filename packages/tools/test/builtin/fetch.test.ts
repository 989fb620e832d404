import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { isPublic, mayConnect } from "../../src/builtin/web/address.js";
import { pageText } from "../../src/builtin/web/page.js";
import { workbench } from "./support.js";

// These addresses go only to pure functions. Every request below can reach nothing but its own loopback server.
describe("addresses", () => {
  it("tells public ones from the rest", () => {
    const open = ["8.8.8.8", "172.32.0.1", "2606:4700::1111", "::ffff:8.8.8.8", "64:ff9b::808:808"];
    const closed =
      `0.0.0.0 10.1.2.3 100.100.100.200 127.0.0.2 168.63.129.16 169.254.169.254 172.31.0.1 192.0.0.192
      192.168.1.1 198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 ::a00:1 ::ffff:10.0.0.1 64:ff9b::a9fe:a9fe 2002:a00:1::
      2001::1 fd00:ec2::254 fe80::1%eth0 fec0::1 ff02::1 nonsense`.split(/\s+/);
    expect([...open, ...closed].filter(isPublic)).toEqual(open);
  });

  it("allows by name, address or range, and no further", () => {
    const allowed = ["nas.lan", "10.0.0.5", "192.168.1.0/24", "fd00::/64"];
    const may = (address) => mayConnect("other.lan", address, allowed);
    const listed = ["10.0.0.5", "::ffff:192.168.1.9", "fd00::7"];
    expect([...listed, "10.0.0.6", "192.168.2.1", "fd01::7"].filter(may)).toEqual(listed);
    expect(mayConnect("nas.lan", "10.9.9.9", allowed)).toBe(true);
  });
});

async function site(answer, more = "") {
  const requests = [];
  const lookups = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    answer(response, request.url, port);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  onTestFinished(() => void server.close().closeAllConnections());
  const bench = workbench({
    config: `[fetch]\nallow_private = ["Docs.test", "cdn.test"]\n${more}`,
    resolve: async (host) => {
      lookups.push(host);
      return ["127.0.0.1"];
    },
  });
  const get = (path, context = {}, host = "docs.test") =>
    bench.run("web_fetch", { url: `http://${host}:${port}${path}` }, context);
  return { ...bench, get, port, requests, lookups };
}

it("turns a packed page in a legacy encoding into Markdown, with one look-up", async () => {
  const html = `<!DOCTYPE html><html><head><meta charset="windows-1252"><title>Menu</title><style>p{}</style></head><body>
    <nav>Home</nav><h1>Caf\xe9 \x80</h1><script>x("<p>")</script><p>See <a href="../b?x=1&amp;y=2">this &lt;one</a>.</p>
    <pre><code>a &lt; b\n  <span>c</span></code></pre></body></html>`;
  const { get, port, lookups } = await site((response) =>
    response
      .writeHead(200, { "content-type": "text/html", "content-encoding": "gzip" })
      .end(gzipSync(Buffer.from(html, "latin1"))),
  );
  const root = `http://docs.test:${port}`;
  expect((await get("/a/")).text).toBe(
    `${root}/a/ (HTTP 200)\nMenu\n\n# Café €\n\nSee [this \\<one](${root}/b?x=1&y=2).\n\n\`\`\`\na < b\n  c\n\`\`\``,
  );
  expect(lookups).toEqual(["docs.test"]);
});

it("keeps the structure of a page that leaves its end tags out", async () => {
  const html = "<p>Fruit<ul><li>fig<li>yuzu</ul><table><tr><th>Name<th>Kilos<tr><td>fig<td>2</table>";
  const { get } = await site((response) =>
    response.writeHead(200, { "content-type": "text/html" }).end(html),
  );
  expect((await get("/")).text).toMatch(
    /Fruit\n+- fig\n- yuzu\n+\| Name +\| Kilos +\|\n.*\n\| fig +\| 2 +\|/,
  );
});

it.each(["/top", "next", "../up", "?page=2", "//cdn.test/x"])("makes the link %s absolute", (link) => {
  const page = new URL("http://docs.test/a/b/page.html?q=1");
  expect(pageText(Buffer.from(`<a href="${link}">go</a>`), "text/html", page)).toBe(
    `[go](${new URL(link, page)})`,
  );
});

it.each(["inner.test", "127.0.0.1", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"])(
  "refuses %s, also after a redirect",
  async (host) => {
    const { get, requests } = await site((response, _, port) =>
      response.writeHead(302, { location: `http://${host}:${port}/inner` }).end(),
    );
    await expect(get("/inner", {}, host)).rejects.toMatchObject({ code: "private_address" });
    await expect(get("/")).rejects.toMatchObject({ code: "private_address" });
    expect(requests).toEqual(["/"]);
  },
);

it("puts another host to the policy before it is looked up", async () => {
  const { get, tool, lookups } = await site((response, path, port) =>
    path === "/"
      ? response.writeHead(301, { location: `http://cdn.test:${port}/b` }).end()
      : response.end("there"),
  );
  expect(await tool("web_fetch").inspect({ url: "https://CDN.test.:8/a" })).toEqual({
    effect: "fetch",
    subject: "cdn.test",
    url: "https://cdn.test.:8/a",
  });
  const permit = (action) => Promise.reject(new Error(`No to ${action.subject}`));
  await expect(get("/", { permit })).rejects.toThrow("No to cdn.test");
  expect(lookups).toEqual(["docs.test"]);
  expect((await get("/")).text).toMatch(/cdn.test:\d+\/b \(HTTP 200\)\nthere$/);
});

it("ends a loop, a bomb and another scheme, and reports an error page", async () => {
  const answers = {
    "/loop": (response) => response.writeHead(307, { location: "/loop" }).end(),
    "/scheme": (response) => response.writeHead(302, { location: "data:,text" }).end(),
    "/bomb": (response) =>
      response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync("x".repeat(50_000))),
    "/gone": (response) => response.writeHead(404).end("No such page"),
  };
  const { get } = await site((response, path) => answers[path](response), "[limits]\nfetch_bytes = 1000");
  await expect(get("/loop")).rejects.toThrow("more than 10 times");
  await expect(get("/scheme")).rejects.toThrow("Only http and https");
  await expect(get("/bomb")).rejects.toMatchObject({ code: "page_too_large" });
  expect(await get("/gone")).toEqual({
    isError: true,
    text: expect.stringContaining("(HTTP 404)\nNo such page"),
  });
});

it("gives up on a body that stalls", async () => {
  const { get } = await site((response) => response.write("start"), "timeout_seconds = 0.1");
  await expect(get("/")).rejects.toThrow("it took over 0.1 s");
});
