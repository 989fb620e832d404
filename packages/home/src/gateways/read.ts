import { MnemoError, toMnemoError } from "../error.js";
import { readText } from "../files/text.js";
import type { Home } from "../home.js";
import { type GatewayDocument, labelOf, parseDocument } from "./document.js";
import { type GatewayEntry, isLabel, parseEntry } from "./entry.js";
import { isAbandoned, publisherOf } from "./publisher.js";

/** The usable entries of `gateway.json`. It never throws, and no problem quotes a URL or a header. */
export function readGateways(home: Home): { servers: GatewayEntry[]; problems: MnemoError[] } {
  let document: GatewayDocument;
  try {
    document = parseDocument(readText(home.gateways), home.gateways);
  } catch (error) {
    return { servers: [], problems: [toMnemoError(error)] };
  }

  const servers = new Map<string, GatewayEntry>();
  const problems: MnemoError[] = [];
  const report = (problem: string, hint: string): void => {
    problems.push(new MnemoError(`${home.gateways}: ${problem}.`, { code: "bad_gateway", hint }));
  };
  const listed = [...(document.servers ?? []), ...olderForm(document)];
  if (listed.length === 0 && !("servers" in document) && Object.keys(document).length > 0) {
    report('there is no "servers" list', 'Write it as {"servers": [{"label": …, "url": …, "headers": …}]}.');
  }
  for (const [index, value] of listed.entries()) {
    if (isAbandoned(home.gateways, value)) continue;
    const entry = parseEntry(value);
    if ("needs" in entry) {
      const label = labelOf(value);
      const name = isLabel(label) ? `"${label}"` : index + 1;
      report(`entry ${name} is left out, as it needs ${entry.needs}`, "Correct or remove that entry.");
      continue;
    }
    if (servers.has(entry.label)) {
      report(`"${entry.label}" is listed again, and its last entry is used`, "Give each its own label.");
    }
    servers.set(entry.label, publisherOf(value)?.hub ? { ...entry, hub: true } : entry);
  }
  return { servers: [...servers.values()], problems };
}

/** The original program once wrote a single `{url, auth}`. A listed entry of that label is newer. */
function olderForm({ url, auth, servers }: GatewayDocument): unknown[] {
  if (url === undefined || servers?.some((entry) => labelOf(entry) === "gateway")) return [];
  return [{ label: "gateway", url, headers: auth ? { Authorization: auth } : {} }];
}
