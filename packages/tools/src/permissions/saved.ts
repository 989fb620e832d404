import type { Home } from "@mnemo/home";
import * as z from "zod";
import { stateFile } from "../state-file.js";

const schema = z.strictObject({ allow: z.array(z.string()).default([]) });
const fileOf = (home: Home) =>
  stateFile(home.path("permissions.json"), schema, { allow: [] }, home.path("permissions.lock"));

/** The rules that the answer "always" has added. They have a file of their own, so `config.toml` is never rewritten. */
export const savedRules = (home: Home): string[] => fileOf(home).read().allow;

export const saveRule = (home: Home, rule: string): Promise<void> =>
  fileOf(home).update(({ allow }) => ({ allow: [...new Set([...allow, rule])] }));
