import { createHash } from "node:crypto";
import * as z from "zod";
import { normaliseTimestamp } from "./timestamp.js";

/** One thing that was said. A turn read from a log also keeps any field that is not named here. */
export interface Turn {
  id: string;
  role: "user" | "agent";
  text: string;
  /** ISO 8601, in UTC. */
  ts?: string;
  mode: "text" | "voice";
  person?: string;
  channel?: string;
  /** The conversation that an imported turn came from, or the file of a note. */
  thread?: string;
  interrupted?: boolean;
  /** The id of the user turn that this answers. */
  reply_to?: string;
  /** `none` marks an answer that no model wrote. */
  provider?: string;
  model?: string;
  attachments?: { name: string; mime: string; file: string }[];
  citations?: { url: string; title?: string }[];
  /** The ids of the earlier turns that were looked up for this reply. */
  recalled?: string[];
}

/** The original program put this marker in text that it passed between text mode and voice mode. */
const HANDOVER_MARK = "<!-- cozy-june-inject -->";

const ROLES = ["user", "human", "agent", "assistant", "ai", "bot", "model"];

/** A field nested far deeper could not be written out again. */
const DEEPEST = 128;
const nestsDeeper = (value: unknown, levels: number): boolean =>
  typeof value === "object" &&
  value !== null &&
  (levels === 0 || Object.values(value).some((inner) => nestsDeeper(inner, levels - 1)));

const optional = <T extends z.ZodType>(schema: T) => schema.optional().catch(undefined);
const word = z.string().trim().toLowerCase();
const label = optional(z.string().trim().min(1));

const fields = z.looseObject({
  id: optional(z.union([z.string().min(1), z.number().transform(String)])),
  role: word
    .pipe(z.enum(ROLES))
    .transform((role): Turn["role"] => (role === "user" || role === "human" ? "user" : "agent")),
  text: z.union([z.string(), z.number().transform(String)]),
  ts: z.unknown().transform(normaliseTimestamp).optional(),
  mode: word.pipe(z.enum(["text", "voice"])).catch("text"),
  person: label,
  channel: label,
  thread: label,
  interrupted: optional(z.union([z.boolean(), z.stringbool()])),
  reply_to: label,
  provider: label,
  model: label,
  attachments: optional(z.array(z.looseObject({ name: z.string(), mime: z.string(), file: z.string() }))),
  citations: optional(z.array(z.looseObject({ url: z.string(), title: optional(z.string()) }))),
  recalled: optional(z.array(z.string())),
});

/** Reads a line of the log. Only `role` and `text` must be right: any other field that is wrong is left out. */
export const turnSchema: z.ZodType<Turn> = z
  .preprocess((line) => nameSpeaker(foldKeys(line)), fields)
  .transform((line) => {
    for (const key in line) if (line[key] === undefined || nestsDeeper(line[key], DEEPEST)) delete line[key];
    const text = line.text.replaceAll(HANDOVER_MARK, "");
    return {
      ...line,
      text,
      id: line.id ?? deriveId([line.role, text, Date.parse(line.ts ?? ""), line.person]),
    };
  });

/** Lets `Role` mean `role`. */
function foldKeys(line: unknown): unknown {
  if (typeof line !== "object" || line === null) return line;
  const fold = (key: string): string => {
    const plain = key.trim().toLowerCase();
    return Object.hasOwn(fields.shape, plain) && !(plain in line) ? plain : key;
  };
  if (Object.keys(line).every((key) => fold(key) === key)) return line;
  return Object.fromEntries(Object.entries(line).map(([key, value]) => [fold(key), value]));
}

/** The original program logged a spoken turn under whatever role its client sent, which may be a name. */
function nameSpeaker(line: unknown): unknown {
  if (typeof line !== "object" || line === null || !("mode" in line && "role" in line)) return line;
  const { mode, role } = line;
  if (mode !== "voice" || typeof role !== "string" || ROLES.includes(role.trim().toLowerCase())) return line;
  return { person: role, ...line, role: "user" };
}

/** Made from content alone, so that it holds when earlier lines are removed or the file is saved another way. */
const deriveId = (content: unknown[]): string =>
  createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 20);
