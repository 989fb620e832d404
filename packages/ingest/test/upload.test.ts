import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { loadSettings, openHome } from "@mnemo/home";
import { startXai } from "@mnemo/testkit";
import { expect, it, onTestFinished } from "vitest";
import { addTombstones } from "../../memory/src/log/tombstones.js";
import { jsonLines, scratchHome } from "../../memory/test/scratch.js";
import { collectionOf, uploadHistory } from "../src/internal.js";
import { accountOf } from "../src/upload/account.js";
import { eraseUploads } from "../src/upload/erase.js";

const turn = (id) => ({ id, role: "user", text: `said-${id}`, mode: "text" });
const ALL = [..."abcdef"].map((id) => `said-${id}`);

/** Six turns, of which two fit in a document. */
async function setUp(intercept) {
  const xai = await startXai({ intercept });
  onTestFinished(() => xai.close());
  const env = {
    XAI_BASE_URL: xai.baseUrl,
    XAI_API_KEY: xai.apiKey,
    XAI_MANAGEMENT_API_KEY: xai.managementKey,
  };
  const home = openHome({ ...scratchHome().env, ...env });
  writeFileSync(home.config, "limits.upload_document_bytes = 60");
  writeFileSync(home.conversation, jsonLines([..."abcdef"].map(turn)));
  const settings = (more) => loadSettings({ ...home, env: { ...home.env, ...more } });
  return {
    xai,
    home,
    settings,
    upload: (more, confirm = () => true) => uploadHistory(home, settings(more), { confirm }),
    held: () => [...xai.files.values()].flatMap(({ text }) => text.match(/said-\w/g)).sort(),
    documents: () => xai.collections.get(collectionOf(home, settings())),
  };
}

it("sends nothing unless confirmed, and then each turn once", async () => {
  const { xai, home, upload, held, documents } = await setUp();
  expect(await upload({}, () => false)).toBeUndefined();
  expect(xai.requests).toEqual([]);

  expect(await upload()).toMatchObject({ turns: 6, documents: 3, processing: 3 });
  expect(await upload()).toMatchObject({ turns: 0, processing: 0 });
  appendFileSync(home.conversation, jsonLines([turn("g")]));
  expect(await upload()).toMatchObject({ turns: 1 });
  expect(held()).toEqual([...ALL, "said-g"]);
  expect([...documents().keys()]).toEqual([...xai.files.keys()]);
});

it.each([/files$/, /documents/])("goes on after a failure at %s, and leaves no stray file", async (path) => {
  let posts = 0;
  const { upload, held, documents } = await setUp((request) =>
    request.method === "POST" && path.test(request.path) && ++posts === 2 ? "overloaded" : undefined,
  );
  await expect(upload()).rejects.toThrow("529");
  expect(await upload()).toMatchObject({ turns: 4 });
  expect(held()).toEqual(ALL);
  expect(documents().size).toBe(3);
});

it.each([
  ["no-credits", "no_credits"],
  ["new-team", "no_credits"],
  ["retry-after", "request_refused"],
])("does not ask again after %s, which no short wait mends", async (fault, code) => {
  const { xai, upload } = await setUp(() => fault);
  await expect(upload()).rejects.toMatchObject({ code });
  expect(xai.requests).toHaveLength(1);
});

it("erases a file whose id it never learnt", async () => {
  const { home, settings, upload, held } = await setUp();
  await upload();
  for (const name of readdirSync(home.path("uploads"))) {
    const record = JSON.parse(readFileSync(home.path("uploads", name), "utf8"));
    writeFileSync(home.path("uploads", name), JSON.stringify({ ...record, file: undefined, state: "void" }));
  }
  await eraseUploads(home, settings(), new Set(["f"]));
  expect(held()).toEqual(ALL.slice(0, 4));
});

it("sends again what xAI failed to process, and all once the collection is gone", async () => {
  const { xai, home, settings, upload, held, documents } = await setUp();
  await upload();
  documents().set([...xai.files.keys()][0], "FAILED");
  expect(await upload()).toMatchObject({ turns: 2, failed: 0 });
  xai.collections.clear();
  expect(await upload()).toMatchObject({ turns: 6 });
  await eraseUploads(home, settings(), new Set(["a", "c"]));
  expect(held()).toEqual(["said-e", "said-e", "said-f", "said-f"]);
  await expect(upload({ MNEMO_CONTINUITY_COLLECTION: "mine" })).rejects.toThrow("no collection mine");
});

it("erases the document of a forgotten turn, or names it, and sends the rest again", async () => {
  const { xai, home, settings, upload, held, documents } = await setUp();
  await upload();
  addTombstones(home, [turn("c")]);
  const erase = (more) => eraseUploads(home, settings(more), new Set(["c"]));
  await expect(erase({ XAI_BASE_URL: `${xai.baseUrl}/other` })).rejects.toThrow(
    "no longer the API's address",
  );
  await expect(erase({ XAI_MANAGEMENT_API_KEY: "wrong-0123" })).rejects.toThrow(
    /still hold the uploaded mnemo-/,
  );
  await erase();
  expect(documents().size).toBe(2);
  expect(await upload()).toMatchObject({ turns: 1 });
  expect(held()).toEqual(ALL.toSpliced(2, 1));
});

it("does not send a turn that is forgotten while it runs", async () => {
  const { home, upload, held } = await setUp(({ path }) => {
    if (path.endsWith("/files")) addTombstones(home, [turn("f")]);
  });
  await upload();
  expect(held()).toEqual(ALL.slice(0, 5));
});

it.each([
  [{}, "https://management-api.x.ai/v1"],
  [{ XAI_BASE_URL: "https://eu-west-1.api.x.ai/v1" }, "https://management-api.x.ai/v1"],
  [{ XAI_BASE_URL: "http://127.0.0.1:1/v1/" }, "http://127.0.0.1:1/v1"],
  [{ XAI_MANAGEMENT_BASE_URL: "http://127.0.0.1:2/v1" }, "http://127.0.0.1:2/v1"],
])("with %j, manages collections at %s", (env, url) => {
  expect(accountOf(loadSettings({ ...scratchHome(), env })).management.url).toBe(url);
});

it("uses a stored xAI account where no variable has a key", async () => {
  const { xai, home, upload, held } = await setUp();
  const accounts = [{ id: "1", provider: "xai", label: "mine", key: xai.apiKey }];
  writeFileSync(home.path("accounts.json"), JSON.stringify({ accounts }));
  await upload({ XAI_API_KEY: "" });
  expect(held()).toEqual([..."abcdef"].map((id) => `said-${id}`));
});
