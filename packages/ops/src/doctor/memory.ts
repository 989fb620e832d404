import { dirname, join } from "node:path";
import { deadlineIn, type Home, type LiveSettings, readSecrets } from "@mnemo/home";
import { loadProbes } from "@mnemo/memory";
import { attempt, type Finding, ok, skip, warn } from "./finding.js";
import { edit, shellPath } from "./privacy.js";

const REINDEX = "mnemo memory reindex";
const TIMEOUT_MS = 20_000;

export const checkAnchor = (home: Home): Promise<Finding> =>
  attempt(
    "anchor",
    (_, message) =>
      message.includes("protocol.md")
        ? edit(home, join(dirname(home.anchor), "protocol.md"))
        : "mnemo anchor edit",
    async () => {
      (await loadProbes()).probeAnchor(home);
      return ok("Sound.");
    },
  );

export const checkIndex = (home: Home): Promise<Finding> =>
  attempt("index", `rm -r ${shellPath(home, home.path("index"))} && ${REINDEX}`, async () =>
    ok(
      (await (await loadProbes()).probeIndex(home)) > 0 ? "Sound." : "It will be built at the first search.",
    ),
  );

/** No edit helps while the shell has the variable. A key goes in `secrets.env`, and an address is mended where it stands. */
const mendService = (home: Home, address: string, key: string) => (code: string) => {
  const variable = code.endsWith("_key") ? key : address;
  if (home.env[variable]) return `unset ${variable}  # or correct it`;
  return edit(home, variable === key || readSecrets(home)[variable] ? home.secrets : home.config);
};

export function checkEmbedders(home: Home, settings: LiveSettings): Promise<Finding>[] {
  const check = (
    name: string,
    collection: "conversation" | "tool-cache",
    variable: string,
  ): Promise<Finding> =>
    attempt(name, mendService(home, variable, `${variable}_API_KEY`), async () => {
      const { probeEmbedder } = await loadProbes();
      const model = await probeEmbedder(home, settings, collection, deadlineIn(TIMEOUT_MS));
      if (model === "none") return skip("Turned off, so search goes by words alone.");
      if (model === "not downloaded") return warn("The local model has not been downloaded yet.", REINDEX);
      return ok(`${model.name}, ${model.dimensions} dimensions.`);
    });
  const { tool_cache_embedder: own, variables } = settings.current;
  const differs = Object.keys(own).length > 0 || variables.TOOL_CACHE_EMBED_URL;
  return [
    check("embedder", "conversation", "MNEMO_EMBEDDER"),
    ...(differs ? [check("cache embedder", "tool-cache", "MNEMO_TOOL_CACHE_EMBEDDER")] : []),
  ];
}

export const checkQdrant = (home: Home, { current: settings }: LiveSettings): Promise<Finding> =>
  attempt("qdrant", mendService(home, "QDRANT_URL", "QDRANT_API_KEY"), async () => {
    const { url } = settings.qdrant;
    if (!url) return skip("Not in use: vectors are kept in the home folder.");
    return (await (await loadProbes()).probeQdrant(home, settings, url))
      ? ok("It holds this home's collection.")
      : warn("It answers, and has no collection for this home yet.", REINDEX);
  });
