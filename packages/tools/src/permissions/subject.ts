import { realpathSync } from "node:fs";
import { type Home, userHomeOf } from "@mnemo/home/internal";
import type { Action } from "../tool.js";
import type { Subject } from "./rule.js";
import { escapeWildcard, fits, parseWildcard } from "./wildcard.js";

export const WHOLE_TOOL: Subject = { coveredBy: () => false, touches: () => "no", exact: "*" };

export async function subjectOf({ effect, subject }: Action, home: Home): Promise<Subject> {
  if (subject === undefined) return WHOLE_TOOL;
  if (effect === "shell") return (await import("./shell/subject.js")).commandSubject(subject);
  return effect === "fetch" ? hostSubject(subject) : pathSubject(subject, home);
}

function hostSubject(host: string): Subject {
  const plain = (text: string): string =>
    text
      .trim()
      .toLowerCase()
      .replace(/\.(?=$|:)/, "");
  const spellings = [plain(host), plain(host).replace(/:\d+$/, "")];
  const matches = (pattern: string): boolean =>
    spellings.some((spelling) => fits(parseWildcard(plain(pattern)), spelling));
  return {
    coveredBy: (patterns) => patterns.some(matches),
    // One who denies a URL means at least its host.
    touches: (pattern) => (matches(pattern.replace(/^\w+:\/\/|\/.*/g, "")) ? "yes" : "no"),
    exact: escapeWildcard(host),
  };
}

export function pathSubject(path: string, home: Home): Subject {
  const userHome = userHomeOf(home.env);
  const absolute = (pattern: string): string =>
    pattern.replace(/^~(?=\/|$)/, () => escapeWildcard(userHome)).replace(/^\.\//, "");
  const matches = (pattern: string, text: string): boolean =>
    fits(parseWildcard(pattern), text) ||
    (!pattern.startsWith("/") && fits(parseWildcard(`*/${pattern}`), text));
  return {
    // Links are not followed here: one made later would carry the permission to another file.
    coveredBy: (patterns) => patterns.some((pattern) => matches(absolute(pattern), path)),
    touches(pattern) {
      const written = absolute(pattern).replace(/(?<=.)\/(\*+)?$/, "");
      const folders = [written, throughLinks(written)].map((spelling) => `${spelling.toLowerCase()}/*`);
      return folders.some((folder) => matches(folder, `${path.toLowerCase()}/`)) ? "yes" : "no";
    },
    exact: escapeWildcard(path),
  };
}

/** A call's path has its links resolved, so the fixed start of a pattern must too. */
function throughLinks(pattern: string): string {
  const start = /^(\/[^*/]+)+(?=\/|$)/.exec(pattern)?.[0] ?? "";
  for (let end = start.length; end > 0; end = start.lastIndexOf("/", end - 1)) {
    try {
      return escapeWildcard(realpathSync(start.slice(0, end))) + pattern.slice(end);
    } catch {
      // It does not exist yet, but its folder may.
    }
  }
  return pattern;
}
