import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { openBrowser } from "../../home/src/internal.js";
import { localTools } from "../src/chat/local-tools/tools.js";

function machine(programs = {}, desktop = { DISPLAY: ":0" }) {
  const dir = mkdtempSync(join(tmpdir(), "mnemo-desktop-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [name, script] of Object.entries(programs))
    writeFileSync(join(dir, name), `#!/bin/sh\ncd ${dir}\n${script}\n`, { mode: 0o755 });
  const shown = [];
  const show = (text) => shown.push(text);
  const tools = localTools(["clipboard", "notification", "open_url"], {
    env: { PATH: dir, ...desktop },
    openBrowser: (url) => openBrowser(url, { PATH: dir, ...desktop }),
    write: show,
    note: show,
  });
  return {
    shown,
    file: (name) => readFileSync(join(dir, name), "utf8"),
    call: async (name, args = {}) =>
      tools.find((tool) => tool.name === name).run(args, new AbortController().signal),
  };
}

it("uses the desktop's programs, and gives them text as text", async () => {
  const { call, file } = machine({
    xsel: 'if [ "$2" = --input ]; then /bin/cat > board; else /bin/cat board; fi',
    "notify-send": 'printf "%s|" "$@" > notified',
    "xdg-open": 'printf %s "$1" > opened',
  });
  await call("write_clipboard", { text: "café $(id)\x1b[201~\n" });
  expect(await call("read_clipboard")).toBe("café $(id)\n");
  await call("notify", { text: "-u <b> & C:\\new" });
  expect(file("notified")).toBe("--|mnemo|-u &lt;b&gt; &amp; C:\\\\new|");
  await expect(call("open_url", { url: "file:///notes.txt" })).rejects.toThrow(/http or https/);
  await call("open_url", { url: "http://127.0.0.1/a b" });
  await expect.poll(() => file("opened")).toBe("http://127.0.0.1/a%20b");
});

it("tells wl-copy that it has text, and pbcopy that it is UTF-8", async () => {
  const wayland = machine({ "wl-copy": 'printf "%s|" "$@" > given' }, { WAYLAND_DISPLAY: "wayland-0" });
  await wayland.call("write_clipboard", { text: "GIF89a is a signature" });
  expect(wayland.file("given")).toBe("--type|text/plain;charset=utf-8|");

  const { platform } = process;
  Object.defineProperty(process, "platform", { value: "darwin" });
  onTestFinished(() => void Object.defineProperty(process, "platform", { value: platform }));
  const mac = machine({ pbcopy: 'printf %s "$LC_ALL" > locale' }, { LC_ALL: "C" });
  await mac.call("write_clipboard", { text: "café" });
  expect(mac.file("locale")).toBe("en_US.UTF-8");
});

it("falls back on the terminal, or says what is missing", async () => {
  const { call, shown } = machine();
  await call("write_clipboard", { text: "hi" });
  await call("notify", { text: "Tea\x1b[2J" });
  expect(shown).toEqual(["\x1b]52;c;aGk=\x07", "\x07", "Tea"]);
  await expect(call("read_clipboard")).rejects.toThrow(/xclip/);
  await expect(call("open_url", { url: "http://127.0.0.1/" })).rejects.toThrow(/BROWSER/);
});
