import { createHash } from "node:crypto";
import type { Frontend } from "../../core/frontends/frontends.js";

const LONGEST = 24;

/**
 * The prefix of a frontend's tool names. It starts with `client-` or `device-`, and a paired device's ends in its own
 * name, so that no frontend's tools match the rules that were written for a server or for another device.
 */
export function namespaceOf({ device, label, channel }: Frontend): string {
  return device === undefined ? `client-${slug(label ?? channel)}` : `device-${slug(device)}`;
}

/** A name that had to be respelt ends in a digest, so that two never become one. */
function slug(name: string): string {
  const lower = name.toLowerCase();
  const plain = (lower.match(/[a-z0-9]+/g) ?? []).join("-");
  if (plain === lower && plain.length <= LONGEST) return plain;
  return `${plain.slice(0, LONGEST - 7)}_${createHash("sha256").update(lower).digest("hex").slice(0, 6)}`;
}
