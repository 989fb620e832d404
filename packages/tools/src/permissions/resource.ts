import { fileURLToPath } from "node:url";
import { realPath } from "../builtin/files/private.js";
import type { Forbids } from "../tool.js";

/** Throws if a deny rule covers the server, or the file that a `file:` URI names. */
export function checkReadable(server: string, uri: string, forbids: Forbids | undefined): void {
  const path = pathOf(uri);
  const denied =
    forbids?.("read_resource", server) ||
    forbids?.(`${server}__read_resource`) ||
    (path !== undefined && forbids?.("read_file", path));
  if (denied) throw new Error("Denied. The user's rules forbid reading this resource.");
}

function pathOf(uri: string): string | undefined {
  const url = URL.canParse(uri) ? new URL(uri) : undefined;
  if (url?.protocol !== "file:") return undefined;
  try {
    return realPath(fileURLToPath(url));
  } catch {
    // It may lie on the server's machine.
    return `/${url.host}${url.pathname}`;
  }
}
