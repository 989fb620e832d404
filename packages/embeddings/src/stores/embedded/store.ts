import { existsSync } from "node:fs";
import { errorCode } from "@mnemo/home";
import {
  checkVector,
  type EmbeddingModel,
  otherModel,
  type PointFilter,
  type PointMatch,
  type StoreOptions,
  sameModel,
  storeLost,
  type VectorPoint,
  type VectorStore,
} from "../contract.js";
import { BlockEdit, LoadedBlocks } from "./blocks.js";
import { encodeRecord, recordBytes, scan } from "./records.js";
import { VectorFile } from "./vector-file.js";

const PAGE = 5000;

/** Opens the store at `path`, making it afresh if it is missing or damaged. */
export async function openEmbedded(
  path: string,
  model: EmbeddingModel,
  { replace }: StoreOptions,
): Promise<VectorStore> {
  for (let attempt = 0; attempt < 3; attempt++) {
    const found = await openFile(path, model);
    if (!found) continue;
    if (sameModel(found.model, model)) return new EmbeddedStore(found.file, model);
    try {
      if (!replace) throw otherModel(path, found.model, model);
      await found.file.discard();
    } finally {
      found.file.close();
    }
  }
  throw storeLost(path);
}

/** The store at `path`, whatever its model, if there is one. */
export async function findEmbedded(path: string): Promise<VectorStore | undefined> {
  const found = existsSync(path) ? await openFile(path) : undefined;
  return found && new EmbeddedStore(found.file, found.model);
}

async function openFile(
  path: string,
  wanted?: EmbeddingModel,
): Promise<{ file: VectorFile; model: EmbeddingModel } | undefined> {
  const file = await VectorFile.at(path);
  let model: EmbeddingModel | undefined;
  try {
    model = await file.prepare(wanted);
  } catch (error) {
    if (errorCode(error) !== "store_lost") throw error;
  } finally {
    if (!model) file.close();
  }
  return model && { file, model };
}

class EmbeddedStore implements VectorStore {
  readonly model: EmbeddingModel;
  readonly #file: VectorFile;
  readonly #loaded = new LoadedBlocks();

  constructor(file: VectorFile, model: EmbeddingModel) {
    this.#file = file;
    this.model = model;
  }

  async upsert(points: readonly VectorPoint[], progress?: string): Promise<void> {
    for (const point of points) checkVector(point.vector, this.model);
    await this.#edit((blocks) => {
      for (const point of points) {
        const taken = this.#slotOf(point.id);
        const slot = taken ?? blocks.count++;
        blocks.record(slot).set(encodeRecord(point));
        this.#file.run("REPLACE INTO points VALUES (?, ?, ?, ?)", slot, point.id, point.source, point.digest);
        if (taken !== undefined) this.#file.run("UPDATE state SET littered = 1");
      }
      if (progress !== undefined) this.#file.run("UPDATE state SET progress = ?", progress);
    });
  }

  progress(): Promise<string | undefined> {
    return this.#file.read(
      () => this.#file.row<{ progress: string | null }>("SELECT progress FROM state").progress ?? undefined,
    );
  }

  async nearest(vector: Float32Array, limit: number, filter: PointFilter = {}): Promise<PointMatch[]> {
    checkVector(vector, this.model);
    return this.#file.read(() =>
      scan(this.#loaded.refresh(this.#file), vector, limit, filter).map(({ slot, score }) => ({
        ...this.#file.row<Omit<PointMatch, "score">>("SELECT id, source FROM points WHERE slot = ?", slot),
        score,
      })),
    );
  }

  digests(ids: readonly string[]): Promise<Map<string, string>> {
    return this.#file.read(() => {
      const find = (id: string) =>
        this.#file.rows<{ digest: string }>("SELECT digest FROM points WHERE id = ?", id);
      return new Map(ids.flatMap((id) => find(id).map(({ digest }) => [id, digest] as const)));
    });
  }

  async *ids(source?: string): AsyncIterable<string[]> {
    // By id, since a removal between two pages moves slots.
    for (let after: string | undefined = ""; after !== undefined; ) {
      const values: [string, string | null] = [after, source ?? null];
      const rows = await this.#file.read(() =>
        this.#file.rows<{ id: string }>(
          `SELECT id FROM points WHERE id > ? AND source = coalesce(?, source) ORDER BY id LIMIT ${PAGE}`,
          ...values,
        ),
      );
      if (rows.length > 0) yield rows.map((row) => row.id);
      after = rows[PAGE - 1]?.id;
    }
  }

  async remove(ids: readonly string[]): Promise<void> {
    await this.#edit((blocks) => {
      for (const id of ids) {
        const slot = this.#slotOf(id);
        if (slot === undefined) continue;
        const last = --blocks.count;
        blocks.record(slot).set(blocks.record(last));
        this.#file.run("DELETE FROM points WHERE slot = ?", slot);
        this.#file.run("UPDATE points SET slot = ? WHERE slot = ?", slot, last);
        this.#file.run("UPDATE state SET littered = 1");
      }
    });
    await this.#file.scrub();
  }

  count(): Promise<number> {
    return this.#file.read(() => this.#file.row<{ count: number }>("SELECT count FROM state").count);
  }

  async close(): Promise<void> {
    this.#file.close();
  }

  #slotOf(id: string): number | undefined {
    return this.#file.rows<{ slot: number }>("SELECT slot FROM points WHERE id = ?", id)[0]?.slot;
  }

  #edit(change: (blocks: BlockEdit) => void): Promise<void> {
    return this.#file.write(() => {
      const blocks = new BlockEdit(this.#file, recordBytes(this.model.dimensions));
      change(blocks);
      blocks.save();
    });
  }
}
