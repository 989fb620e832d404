import { dirname, join } from "node:path";
import { parseJson } from "@mnemo/home";
import * as z from "zod";
import { readPlainFile } from "./document.js";

const normal = (name: string): string => name.trim().toLowerCase();

const names = z.array(z.string().transform(normal)).optional();
const settings = z.object({ mcp: z.object({ allowed: names, excluded: names }).optional() });
const enablement = z.record(z.string(), z.object({ enabled: z.boolean() }));

/** Gemini keeps its switches apart from the servers: in two lists of its settings, and in a file beside them. */
export function switchedOffIn(json: string, name: string, file?: string): (server: string) => boolean {
  const { allowed, excluded = [] } = parseJson(json, settings, name).mcp ?? {};
  const states = file?.endsWith("settings.json") ? statesBeside(file) : {};
  return (server) =>
    excluded.includes(normal(server)) ||
    allowed?.includes(normal(server)) === false ||
    states[normal(server)]?.enabled === false;
}

function statesBeside(file: string): z.infer<typeof enablement> {
  const path = join(dirname(file), "mcp-server-enablement.json");
  return parseJson(readPlainFile(path)?.trim() || "{}", enablement, path);
}
