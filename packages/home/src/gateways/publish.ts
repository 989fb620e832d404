import { existsSync, readFileSync } from "node:fs";
import { parse } from "jsonc-parser";
import { fileError, MnemoError } from "../error.js";
import { writeAtomic } from "../files/atomic.js";
import { followLinks } from "../files/folders.js";
import { withLock } from "../files/lock.js";
import { readText } from "../files/text.js";
import type { Home } from "../home.js";
import { parseOrUndefined } from "../text/json-values.js";
import { fieldsOf, type GatewayDocument, labelOf, parseDocument } from "./document.js";
import { checkLabel, type GatewayEntry, parseEntry } from "./entry.js";
import { quoteNumbers } from "./numbers.js";
import { afterWithdrawal, isAbandoned, newPublisher, publisherOf } from "./publisher.js";

export interface Publication {
  /** Where the earlier file was copied, if it was broken or had comments and so could not be kept whole. */
  readonly backup?: string;
  /** Whether it stands in for another program's entry. */
  readonly replaced: boolean;
  /** Whether the file is gone, or is sound and has no entry of this label, ours or another's. */
  isMissing(): boolean;
  /** Removes the entry and puts back what it replaced, unless it has been replaced or changed since. */
  withdraw(): Promise<void>;
}

/** Lists a server in `gateway.json`, in place of any entry of its label, for as long as this process lives. */
export async function publishGateway(home: Home, server: GatewayEntry): Promise<Publication> {
  const entry = checkEntry(server);
  const { label } = entry;
  let id: string | undefined;
  let replaced: unknown[] = [];
  const backup = await edit(home.gateways, (servers) => {
    const publisher = newPublisher(home.gateways, entry, server.hub);
    id = publisher.id;
    const at = servers.findIndex((other) => labelOf(other) === label);
    replaced = servers.filter((other) => labelOf(other) === label).flatMap(afterWithdrawal);
    const published_by = replaced.length > 0 ? { ...publisher, replaced } : publisher;
    const merged = { ...fieldsOf(servers[at]), ...entry, published_by };
    const others = servers.filter((other) => labelOf(other) !== label);
    others.splice(at < 0 ? others.length : at, 0, merged);
    return others;
  });
  const isOurs = (other: unknown): boolean => publisherOf(other)?.id === id;
  return {
    ...(backup && { backup }),
    replaced: replaced.length > 0,
    isMissing() {
      const { document, state } = load(home.gateways);
      return state !== "broken" && !document.servers?.some((other) => labelOf(other) === label);
    },
    async withdraw() {
      if (!existsSync(home.gateways)) return;
      await edit(home.gateways, (servers, broken) =>
        broken || !servers.some(isOurs)
          ? undefined
          : servers.flatMap((other) => (isOurs(other) ? afterWithdrawal(other) : [other])),
      );
    },
  };
}

/** Lists a server in `gateway.json` for good. It refuses a label that is taken. */
export async function addGateway(home: Home, server: GatewayEntry): Promise<void> {
  const entry = checkEntry(server);
  await edit(home.gateways, (servers, broken) => {
    if (!broken && !servers.some((other) => labelOf(other) === entry.label)) return [...servers, entry];
    throw new MnemoError(
      `${home.gateways} ${broken ? "cannot be read" : `already lists "${entry.label}"`}.`,
      {
        code: "bad_gateway",
        hint: broken ? "Mend that file by hand." : "Choose another label, or remove that one first.",
      },
    );
  });
}

/** Takes a label's entries out of `gateway.json`. It refuses that of a running gateway, which would list itself again. */
export async function removeGateway(home: Home, label: string): Promise<void> {
  await edit(home.gateways, (servers, broken) => {
    const named = servers.filter((entry) => labelOf(entry) === label);
    if (named.some(publisherOf)) {
      throw new MnemoError(`The gateway "${label}" is running, and would list itself again.`, {
        code: "gateway_running",
        hint: `Press Ctrl+C where it runs or, if it is a service, run \`mnemo service uninstall ${label}\`.`,
      });
    }
    if (broken || named.length === 0) {
      throw new MnemoError(`${home.gateways} has no readable "servers" entry named "${label}".`, {
        code: "bad_gateway",
        hint: "Edit that file by hand.",
      });
    }
    return servers.filter((entry) => !named.includes(entry));
  });
}

function checkEntry(server: GatewayEntry): GatewayEntry {
  const label = checkLabel(server.label);
  const entry = parseEntry(server);
  if (!("needs" in entry)) return entry;
  throw new MnemoError(`The gateway "${label}" needs ${entry.needs}.`, {
    code: "bad_gateway",
    hint: "Check its URL and its token.",
  });
}

/** Writes the list that `change` returns, if any, and returns the path of the backup, if one was needed. */
function edit(
  path: string,
  change: (servers: unknown[], broken: boolean) => unknown[] | undefined,
): Promise<string | undefined> {
  return withLock(`${followLinks(path)}.lock`, () => {
    const { document, state, unquote = String } = load(path);
    const current = (document.servers ?? []).flatMap((entry) =>
      isAbandoned(path, entry) ? afterWithdrawal(entry) : [entry],
    );
    const servers = change(current, state === "broken");
    if (!servers) return undefined;
    const backup = state === "plain" ? undefined : backUp(path);
    writeAtomic(path, `${unquote(JSON.stringify({ ...document, servers }, null, 2))}\n`);
    return backup;
  });
}

interface Loaded {
  document: GatewayDocument;
  state: "plain" | "annotated" | "broken";
  unquote?(json: string): string;
}

function load(path: string): Loaded {
  let text = "";
  try {
    text = readText(path) ?? "";
    const { quoted, unquote } = quoteNumbers(text);
    const document = parseDocument(quoted, path);
    const isPlainJson = parseOrUndefined(text.trim() || "{}") !== undefined;
    return { document, state: isPlainJson ? "plain" : "annotated", unquote };
  } catch (error) {
    if (!(error instanceof MnemoError && ["bad_json", "bad_encoding"].includes(error.code))) throw error;
    // Only an entry with a digest can be known to have come through whole.
    const { servers } = fieldsOf(parse(text));
    return {
      document: { servers: Array.isArray(servers) ? servers.filter(publisherOf) : [] },
      state: "broken",
    };
  }
}

function backUp(path: string): string {
  let number = 1;
  while (existsSync(`${path}.${number}.bak`)) number++;
  const backup = `${path}.${number}.bak`;
  try {
    writeAtomic(backup, readFileSync(path));
  } catch (cause) {
    throw fileError("copy", path, cause);
  }
  return backup;
}
