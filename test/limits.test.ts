import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { configSchema } from "../packages/home/src/settings/schema.js";

it("has a trial in test/system/limits for every key under [limits]", () => {
  const folder = new URL("system/limits/", import.meta.url);
  const trials = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));
  const named = new Set(trials.join().match(/\w+/g));
  const keys = Object.keys(configSchema.shape.limits.unwrap().shape);
  expect(keys).toContain("line_bytes");
  expect(keys.filter((key) => !named.has(key))).toEqual([]);
});
