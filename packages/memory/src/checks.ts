import { existsSync, readdirSync, statfsSync } from "node:fs";
import { type Collection, probeEmbedder, probeQdrant } from "@mnemo/embeddings/internal";
import { deadlineIn, MnemoError, readSecrets } from "@mnemo/home/internal";
import {
  type Check,
  checkFolders,
  counted,
  edit,
  ok,
  shellPath,
  skip,
  warn,
} from "@mnemo/home/internal/checks";
import { isForgetting } from "./forget/plan.js";
import { ConversationLog } from "./log/log.js";
import { attachedFolders } from "./notes/folders.js";

const REINDEX = "mnemo memory reindex";
const TIMEOUT_MS = 20_000;
const PAGE = { turns: 1000, bytes: 4 * 1024 * 1024 };
const LOW_DISK_BYTES = 100e6;

export const logCheck: Check = {
  name: "log",
  fix: (home) => `chmod u+rw ${shellPath(home, home.conversation)}`,
  run(home) {
    const faults: string[] = [];
    const log = new ConversationLog(home.conversation, { onWarning: (message) => faults.push(message) });
    let turns = 0;
    for (let page = log.after("", PAGE); page?.length; page = log.after(page.at(-1)?.cursor ?? "", PAGE))
      turns += page.length;
    const count = `${counted(turns, "turn")}.`;
    const { bavail, bsize } = statfsSync(existsSync(home.conversation) ? home.conversation : "/");
    if (turns > 0 && bavail * bsize < LOW_DISK_BYTES) {
      const room = `${count} The disk has only ${Math.floor((bavail * bsize) / 1e6)} MB free. Make room.`;
      return warn(room, `du -sh ${shellPath(home, home.dir)}/*`);
    }
    if (isForgetting(home)) return warn(`${count} A forgetting is unfinished.`, REINDEX);
    const more = faults.length > 1 ? " Later lines have faults too." : "";
    return faults[0] ? warn(`${count} ${faults[0]}${more}`, edit(home, home.conversation)) : ok(count);
  },
};

export const indexCheck: Check = {
  name: "index",
  fix: (home) => `rm -r ${shellPath(home, home.path("index"))} && ${REINDEX}`,
  async run(home) {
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
    return ok(files.length > 0 ? "Sound." : "It will be built at the first search.");
  },
};

export const notesCheck: Check = {
  name: "notes",
  fix: (home) => edit(home, home.path("notes.json")),
  run(home) {
    const folders = attachedFolders(home).map((folder) => ({ folder }));
    return checkFolders(home, folders, "No notes can be read from", "mnemo memory detach");
  },
};

/** The cure for a service whose address and key are in these variables. No edit helps while the shell sets one. */
const fixService =
  (address: string, key: string): Check["fix"] =>
  (home, { code }) => {
    const variable = code.endsWith("_key") ? key : address;
    if (home.env[variable]) return `unset ${variable}  # or correct it`;
    return edit(home, variable === key || readSecrets(home)[variable] ? home.secrets : home.config);
  };

const embedderCheck = (name: string, collection: Collection, variable: string): Check => ({
  name,
  fix: fixService(variable, `${variable}_API_KEY`),
  async runWithSettings(home, settings) {
    const model = await probeEmbedder(home, settings, collection, deadlineIn(TIMEOUT_MS));
    if (model === "none") return skip("Turned off, so search goes by words alone.");
    if (model === "not downloaded") return warn("The local model has not been downloaded yet.", REINDEX);
    return ok(`${model.name}, ${model.dimensions} dimensions.`);
  },
});

/** Each embeds one word, and downloads nothing. */
export const embedderChecks: readonly Check[] = [
  embedderCheck("embedder", "conversation", "MNEMO_EMBEDDER"),
  {
    ...embedderCheck("cache embedder", "tool-cache", "MNEMO_TOOL_CACHE_EMBEDDER"),
    onlyIf: ({ tool_cache_embedder: own, variables }) =>
      Object.keys(own).length > 0 || Boolean(variables.TOOL_CACHE_EMBED_URL),
  },
];

export const qdrantCheck: Check = {
  name: "qdrant",
  fix: fixService("QDRANT_URL", "QDRANT_API_KEY"),
  async runWithSettings(home, { current: settings }) {
    const { url } = settings.qdrant;
    if (!url) return skip("Not in use: vectors are kept in the home folder.");
    return (await probeQdrant(home, settings, url))
      ? ok("It holds this home's collection.")
      : warn("It answers, and has no collection for this home yet.", REINDEX);
  },
};
