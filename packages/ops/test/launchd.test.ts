import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { installService, listServices, uninstallService } from "../src/index.js";
import { homeWith } from "./support.js";

/** Like the real one, it refuses to load an agent twice or just after unloading it, or to unload one that is not loaded. */
const LAUNCHCTL = `#!/bin/sh
PATH=/usr/bin:/bin
loaded="$HOME/loaded-$(basename "\${3:-$2}" .plist)"
case "$1 $2" in
  "print gui/"*/*) [ -e "$loaded" ] && echo "\tstate = running" || exit 113 ;;
  "print gui/"* | "enable gui/"*/*) ;;
  "bootstrap gui/"*) ! rm "$loaded.leaving" && [ -f "$3" ] && [ ! -e "$loaded" ] && : > "$loaded" || exit 5 ;;
  "bootout gui/"*/*) mv "$loaded" "$loaded.leaving" && exit 36 || exit 3 ;;
  *) exit 64 ;;
esac
`;

it("installs, replaces, lists and removes its own agents, and no others", async () => {
  const bin = homeWith();
  writeFileSync(bin.path("launchctl"), LAUNCHCTL, { mode: 0o755 });
  const foreign = "Library/LaunchAgents/mnemo.hearth.plist";
  const home = homeWith({ [foreign]: "mine" }, { PATH: bin.dir });
  const { platform } = process;
  Object.defineProperty(process, "platform", { value: "darwin" });
  onTestFinished(() => void Object.defineProperty(process, "platform", { value: platform }));

  const launcher = { node: process.execPath, script: "/opt/mnemo", folder: "/srv" };
  const gateway = { port: 2095, words: ["--", "server"], variables: [] };
  const told = [];
  const install = (service) => installService(home, service, launcher, (line) => told.push(line));
  await install({ name: "files", gateway });
  expect(told.join()).not.toContain("Privacy");
  const documents = `${home.env.HOME}/Documents`;
  await install({ name: "files", gateway: { ...gateway, words: ["--", "server", `${documents}/notes`] } });
  expect(told.join()).toContain(`macOS may keep the service out of ${documents}.`);
  await expect(install({ name: "Files", gateway })).rejects.toMatchObject({ code: "service_exists" });
  expect(listServices(home)).toMatchObject([{ name: "files", unit: "mnemo.files", state: "running" }]);
  await expect(install({ name: "other", gateway })).rejects.toMatchObject({ code: "port_in_use" });
  await expect(install({ name: "hearth" })).rejects.toMatchObject({ code: "foreign_unit" });
  const elsewhere = homeWith({}, { PATH: bin.dir });
  const sameUser = { ...elsewhere, env: { ...elsewhere.env, HOME: home.env.HOME } };
  await expect(installService(sameUser, { name: "files", gateway }, launcher, () => {})).rejects.toThrow(
    "serves another home",
  );
  await expect(install({ name: "odd", gateway: { ...gateway, words: ["\x1b"] } })).rejects.toThrow(
    "control character",
  );
  uninstallService(home, "mnemo.files", () => {});
  expect([listServices(home), existsSync(home.path("loaded-mnemo.files"))]).toEqual([[], false]);
  expect(readFileSync(home.path(foreign), "utf8")).toBe("mine");
});
