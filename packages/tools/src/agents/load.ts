import { readdirSync } from "node:fs";
import { errorCode, fileError, type Home, type MnemoError, toMnemoError } from "@mnemo/home";
import type { NamedAgent } from "./read.js";

/** Reads `agents/*.md`. A broken file costs only its own agent. */
export async function loadAgents(home: Home): Promise<{ agents: NamedAgent[]; problems: MnemoError[] }> {
  const agents: NamedAgent[] = [];
  const problems: MnemoError[] = [];
  let files: string[] = [];
  try {
    files = readdirSync(home.path("agents")).filter((file) => /^[^.].*\.md$/i.test(file));
  } catch (cause) {
    if (errorCode(cause) !== "ENOENT") problems.push(fileError("list", home.path("agents"), cause));
  }
  for (const file of files.sort()) {
    try {
      const { readAgent } = await import("./read.js");
      agents.push(readAgent(home.path("agents", file), file.slice(0, -".md".length)));
    } catch (error) {
      problems.push(toMnemoError(error));
    }
  }
  return { agents, problems };
}
