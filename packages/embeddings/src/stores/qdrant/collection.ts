import { randomUUID } from "node:crypto";
import { type Home, MnemoError, type Settings } from "@mnemo/home";
import * as z from "zod";
import {
  type Collection,
  type EmbeddingModel,
  otherModel,
  type StoreOptions,
  sameModel,
  storeLost,
} from "../contract.js";
import { registryPath } from "../files.js";
import { ensureRegistry, readRegistry, recordCollection } from "./registry.js";
import { type QdrantMethod, type QdrantServer, statusOf } from "./server.js";

/** A named vector, so that a point may go without one. */
export const VECTOR = "meaning";

/** Every field that a filter uses. Qdrant Cloud refuses a filter on any other. */
const INDEXES = { source: "keyword", person: "keyword", mode: "keyword", ts: "integer" } as const;

const SETTING = { conversation: "conversation_collection", "tool-cache": "tool_cache_collection" } as const;

/** What mnemo writes in a collection's metadata. `birth` is a random id that tells it from a later one of the same name. */
const ownership = z.object({
  owner: z.string(),
  birth: z.string(),
  holds: z.string(),
  model: z.object({ name: z.string(), dimensions: z.number() }),
});
export type Ownership = z.infer<typeof ownership>;

const description = z.object({
  config: z.object({ metadata: z.object({ mnemo: ownership }).optional().catch(undefined) }),
  payload_schema: z.record(z.string(), z.unknown()),
});

interface CollectionInfo {
  ownership: Ownership | undefined;
  indexed: string[];
}

export const collectionName = (settings: Settings, holds: Collection): string =>
  settings.qdrant[SETTING[holds]];

/** A named collection on a server. It is changed only if its metadata shows that this home owns it. */
export class QdrantCollection {
  /** How errors name it. */
  readonly place: string;

  constructor(
    private readonly home: Home,
    private readonly server: QdrantServer,
    private readonly holds: Collection,
    private readonly name: string,
  ) {
    this.place = `The collection ${name} in Qdrant at ${server.url}`;
  }

  /** `path` is relative to the collection's own. */
  request<T>(method: QdrantMethod, path: string, body?: object, result?: z.ZodType<T>): Promise<T> {
    return this.server.request(method, `/collections/${encodeURIComponent(this.name)}${path}`, body, result);
  }

  /** Makes the collection if need be, and finishes one whose making was cut short. */
  async prepare(model: EmbeddingModel, settings: Settings, { replace }: StoreOptions): Promise<Ownership> {
    let found = await this.#describe();
    const held = found && this.#own(found).model;
    if (held && !sameModel(held, model)) {
      if (!replace) throw otherModel(this.place, held, model);
      await this.request("DELETE", "");
      found = undefined;
    }
    found ??= await this.#create(model, settings);
    const own = await this.#record(found);
    if (!sameModel(own.model, model)) throw otherModel(this.place, own.model, model);
    for (const [field_name, field_schema] of Object.entries(INDEXES)) {
      if (found.indexed.includes(field_name)) continue;
      await this.request("PUT", "/index?wait=true", { field_name, field_schema });
    }
    return own;
  }

  /** Its ownership record, if it exists. Rejects if it is not this home's. */
  async find(): Promise<Ownership | undefined> {
    const found = await this.#describe();
    return found && this.#record(found);
  }

  /** As `find`, but it records nothing. */
  async exists(): Promise<boolean> {
    const found = await this.#describe();
    return Boolean(found && this.#own(found));
  }

  /** Rejects if the collection was replaced, as the original mnemo does to one of this name whenever it starts. */
  async confirm({ birth }: Ownership): Promise<void> {
    if ((await this.#describe())?.ownership?.birth !== birth) throw storeLost(this.place);
  }

  async #describe(): Promise<CollectionInfo | undefined> {
    try {
      const { config, payload_schema } = await this.request("GET", "", undefined, description);
      return { ownership: config.metadata?.mnemo, indexed: Object.keys(payload_schema) };
    } catch (error) {
      if (statusOf(error) !== 404) throw error;
      // A proxy with nothing behind it says 404 too, which must not pass for "nothing to forget".
      const result = z.object({ exists: z.boolean() });
      const { exists } = await this.request("GET", "/exists", undefined, result);
      if (exists) throw storeLost(this.place, error);
      return undefined;
    }
  }

  async #create(model: EmbeddingModel, { qdrant }: Settings): Promise<CollectionInfo> {
    const { owner } = await ensureRegistry(this.home);
    const mnemo: Ownership = { owner, birth: randomUUID(), holds: this.holds, model };
    try {
      await this.request("PUT", "", {
        vectors: { [VECTOR]: { size: model.dimensions, distance: "Cosine" } },
        shard_number: qdrant.shards,
        replication_factor: qdrant.replicas,
        metadata: { mnemo },
      });
    } catch (error) {
      const theirs = statusOf(error) === 409 && (await this.#describe());
      if (theirs) return theirs;
      throw error;
    }
    const made = await this.#describe();
    if (!made) throw storeLost(this.place);
    if (made.ownership) return made;
    await this.request("DELETE", "");
    throw new MnemoError(`Qdrant at ${this.server.url} cannot record which model a collection is for.`, {
      code: "qdrant_too_old",
      hint: "Upgrade it to 1.16 or newer.",
    });
  }

  async #record(found: CollectionInfo): Promise<Ownership> {
    const own = this.#own(found);
    await recordCollection(this.home, {
      holds: this.holds,
      url: this.server.url,
      name: this.name,
      birth: own.birth,
    });
    return own;
  }

  #own({ ownership }: CollectionInfo): Ownership {
    const ours = ownership !== undefined && ownership.owner === readRegistry(this.home)?.owner;
    if (ours && ownership.holds === this.holds) return ownership;
    const whose = ours
      ? `is in use for this home's ${ownership.holds}`
      : ownership
        ? `was made by another mnemo home, or before ${registryPath(this.home)} was lost`
        : "was made by another program";
    throw new MnemoError(`${this.place} ${whose}, and is left as it is.`, {
      code: "foreign_collection",
      hint: `Set ${SETTING[this.holds]} under [qdrant] in ${this.home.config} to another name, or delete that collection yourself if nothing needs it.`,
    });
  }
}
