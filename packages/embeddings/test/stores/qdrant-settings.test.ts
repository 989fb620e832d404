import { loadSettings } from "@mnemo/home";
import { expect, it } from "vitest";
import { QdrantServer } from "../../src/stores/qdrant/server.js";
import { storesWith } from "./contract.js";

const settingsOf = (variables: Record<string, string>) => loadSettings(storesWith(variables).home);

it.each([
  ["https://qdrant.example", "https://qdrant.example:443"],
  ["https://qdrant.example:6333/", "https://qdrant.example:6333"],
  ["HTTP://LocalHost", "http://localhost:6333"],
  ["http://localhost:80/vectors/", "http://localhost:80/vectors"],
  ["http://[::1]:8000", "http://[::1]:8000"],
])("reads the address %s as %s", (written, meant) => {
  expect(new QdrantServer(written, settingsOf({})).url).toBe(meant);
});

it("falls back on the original's variables, in the original's order", () => {
  const former = { QDRANT_REMOTE_URL: "http://127.0.0.1:3", PRESENCE_QDRANT_URL: "http://127.0.0.1:2" };
  expect(settingsOf(former).qdrant.url).toBe("http://127.0.0.1:2");
  expect(settingsOf({ ...former, QDRANT_URL: "http://127.0.0.1:1" }).qdrant.url).toBe("http://127.0.0.1:1");
});

it.each([
  ["QDRANT_URL", "localhost:6333", "expected an http or https URL"],
  ["QDRANT_REMOTE_URL", "http://ada:secret@localhost", "expected a URL with no password"],
  ["MNEMO_CONVERSATION_COLLECTION", "../aliases", "expected a name"],
  ["MNEMO_QDRANT_SHARDS", "0", "expected a number above 0"],
])("refuses %s=%s by name", (variable, value, problem) => {
  expect(() => settingsOf({ [variable]: value })).toThrow(`${variable}: ${problem}`);
});
