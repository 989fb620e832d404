import { writeFileSync } from "node:fs";
import { loadSettings, openHome } from "@mnemo/home";
import { scratchHome, startXai } from "@mnemo/testkit";
import { onTestFinished } from "vitest";
import { createAgent, resolveFallback, resolveModel } from "../src/internal.js";
import { converse, LIMITS } from "./support.js";

/** A home with no key, and a double that takes any. `$URL` in the settings is the double's. */
export async function setUpHome({ config = "", env = {}, double = { apiKey: null } } = {}) {
  const scratch = scratchHome();
  const xai = await startXai(double);
  onTestFinished(() => xai.close().then(scratch.remove));
  const home = openHome({ ...scratch.env, XAI_BASE_URL: xai.baseUrl, ...env });
  writeFileSync(home.config, config.replaceAll("$URL", xai.baseUrl));
  const settings = () => loadSettings(home);
  const newAgent = () => createAgent(resolveModel(settings()), LIMITS, () => resolveFallback(settings()));
  return {
    home,
    xai,
    settings,
    newAgent,
    ask: (request) => converse(newAgent(), request),
    keysUsed: (verb = "POST") =>
      xai.requests
        .filter(({ method }) => method === verb)
        .map(({ headers }) => headers.authorization?.slice(7)),
  };
}
