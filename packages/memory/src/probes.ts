import { existsSync, readdirSync } from "node:fs";
import { type Home, MnemoError } from "@mnemo/home";
import { Archive } from "./anchor/archive.js";
import { survey } from "./anchor/standing.js";

export { probeEmbedder, probeQdrant } from "@mnemo/embeddings";

// Each tries one part of memory as it is really used, changes nothing, and throws what its user would meet.

export function probeAnchor(home: Home): void {
  const { problem } = survey(new Archive(home));
  if (problem) throw problem;
}

/** How many word indexes there are. */
export async function probeIndex(home: Home): Promise<number> {
  const folder = home.path("index");
  const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".sqlite")) : [];
  const { DatabaseSync } = await import("@photostructure/sqlite");
  for (const file of files) {
    let database: InstanceType<typeof DatabaseSync> | undefined;
    try {
      database = new DatabaseSync(home.path("index", file), { readOnly: true, timeout: 5000 });
      if (database.prepare("PRAGMA quick_check(1)").get()?.quick_check !== "ok")
        throw new Error("it is damaged");
    } catch (cause) {
      throw new MnemoError(`Cannot use index/${file}: ${cause instanceof Error ? cause.message : cause}.`, {
        code: "index_unusable",
        hint: "It is safe to delete, as it is rebuilt from the log.",
        cause,
      });
    } finally {
      database?.close();
    }
  }
  return files.length;
}
