import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { openHome } from "@mnemo/home";
import { onTestFinished } from "vitest";

/** A user's folder with mnemo's home in `home/`. An object is written as JSON. */
export function machine(files = {}, env = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "mnemo-mcp-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const at = (path) => join(root, path);
  const write = (path, content) => {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), content.constructor === Object ? JSON.stringify(content) : content);
  };
  for (const [path, content] of Object.entries(files)) write(path, content);
  return { root, at, write, home: openHome({ HOME: root, MNEMO_HOME: at("home"), ...env }) };
}

/** Turns `%{NAME}` into a variable's reference, which the linter would take for a mistaken template. */
export const refs = (text) => text.replaceAll("%{", "${");
