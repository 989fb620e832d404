import { Refusal } from "../http.js";
import type { Engine } from "./engine.js";

/** A request's body, once it has passed the specification. */
export interface Body {
  vectors?: object;
  shard_number?: number | null;
  replication_factor?: number | null;
  metadata?: object;
  field_name?: string;
  field_schema?: string;
  filter?: Record<string, { key?: string; range?: object }[]>;
}

export const refusal = (status: number, error: string): Refusal =>
  new Refusal(status, { status: { error }, time: 0 });

interface Made {
  config: Body;
  indexes: Map<string, string>;
}

const WRITES = ["upsert_points", "delete_points", "create_field_index"];
const READS = ["get_points", "count_points", "scroll_points", "query_points"];

const describe = ({ config, indexes }: Made): object => ({
  status: "green",
  optimizer_status: "ok",
  segments_count: 1,
  config: {
    params: {
      vectors: config.vectors,
      shard_number: config.shard_number ?? 1,
      replication_factor: config.replication_factor ?? 1,
    },
    hnsw_config: { m: 16, ef_construct: 100, full_scan_threshold: 10_000 },
    optimizer_config: { default_segment_number: 0, flush_interval_sec: 5 },
    metadata: config.metadata,
  },
  payload_schema: Object.fromEntries([...indexes].map(([key, data_type]) => [key, { data_type, points: 0 }])),
});

/** Qdrant Cloud's strict mode. A server on its defaults would scan instead. */
function requireIndexes({ filter = {} }: Body, { indexes }: Made): void {
  for (const { key, range } of Object.values(filter).flat()) {
    const types = range ? ["integer", "float"] : ["keyword"];
    if (key === undefined || types.includes(indexes.get(key) ?? "")) continue;
    throw refusal(
      400,
      `Bad request: Index required but not found for "${key}" of one of the following types: [${types.join(", ")}]`,
    );
  }
}

/** What the server keeps around its shards: names, settings and metadata. Points are the engine's. */
export class Collections {
  readonly #engine: Engine;
  readonly #made = new Map<string, Made>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  async perform(operation: string, name: string, body: Body, wait: boolean): Promise<unknown> {
    const made = this.#made.get(name);
    switch (operation) {
      case "get_collections":
        return { collections: [...this.#made.keys()].map((name) => ({ name })) };
      case "collection_exists":
        return { exists: made !== undefined };
      case "create_collection":
        if (made) throw refusal(409, `Wrong input: Collection \`${name}\` already exists!`);
        this.#made.set(name, { config: body, indexes: new Map() });
        return this.#run(operation, name, { vectors: body.vectors });
      case "delete_collection":
        return this.#made.delete(name) && this.#run(operation, name, {});
    }
    if (operation !== "get_collection" && !READS.includes(operation) && !WRITES.includes(operation)) {
      throw refusal(501, `The test server does not serve ${operation}.`);
    }
    if (!made) throw refusal(404, `Not found: Collection \`${name}\` doesn't exist!`);
    if (operation === "get_collection") return describe(made);
    // A write that is not waited for may be applied at any later time, or fail unseen. Here it is never applied.
    if (WRITES.includes(operation) && !wait) return { operation_id: 0, status: "acknowledged" };
    requireIndexes(body, made);
    const result = await this.#run(operation, name, body);
    if (body.field_name && body.field_schema) made.indexes.set(body.field_name, body.field_schema);
    return result;
  }

  async #run(operation: string, name: string, body: object): Promise<unknown> {
    const outcome = await this.#engine.run(operation, name, body);
    if ("error" in outcome) throw refusal(400, `Wrong input: ${outcome.error}`);
    return outcome.result;
  }
}
