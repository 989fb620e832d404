import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { startEmbeddings } from "@mnemo/testkit";
import { execa } from "execa";
import { expect, it, onTestFinished } from "vitest";
import { npmPeer } from "../../scripts/peers.js";
import { installation, MAIN } from "../support/mnemo.js";
import { noSpecification, startTestQdrant } from "../support/qdrant.js";

const built = (name: string, entry = "index") =>
  JSON.stringify(new URL(`../../packages/${name}/dist/${entry}.js`, import.meta.url));

const WITH_THE_LIBRARY = `
  import { loadSettings, openHome } from ${built("home")};
  import { probeQdrant } from ${built("embeddings", "internal")};
  const home = openHome();
  console.log(await probeQdrant(home, loadSettings(home), process.env.QDRANT_URL));`;

it.skipIf(noSpecification)(
  "reaches Qdrant on Node 26, from the command and the library",
  { timeout: 300_000 },
  async () => {
    const build = `${process.platform}-${process.arch}`;
    const binary = build === "darwin-arm64" ? `node-bin-${build}` : `node-${build}`;
    const node = join(await npmPeer(binary, "26.15.1"), "bin/node");
    const qdrant = await startTestQdrant();
    onTestFinished(qdrant.close);
    const embedder = await startEmbeddings({ synonyms: [["dog", "puppy"]] });
    onTestFinished(() => embedder.close());
    const { env, home } = installation({
      ...embedder.env,
      QDRANT_URL: qdrant.url,
      QDRANT_API_KEY: qdrant.apiKey,
    });
    const turn = { id: "dog", role: "user", text: "Our puppy is called Biscuit", ts: "2024-03-10T10:00:00Z" };
    writeFileSync(home.conversation, `${JSON.stringify(turn)}\n`);
    const run = (...args: string[]) => execa(node, args, { env, extendEnv: false, stdin: "ignore" });

    await run(MAIN, "memory", "reindex");
    const found = await run(MAIN, "memory", "search", "dog", "--json");
    expect([JSON.parse(found.stdout)[0].id, found.stderr]).toEqual(["dog", ""]);
    expect((await run("--input-type=module", "-e", WITH_THE_LIBRARY)).stdout).toBe("true");
  },
);
