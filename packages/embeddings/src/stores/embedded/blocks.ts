import { crc32 } from "node:zlib";
import { DamagedFile, type VectorFile } from "./vector-file.js";

/** Records in a block. Every block but the last is full. */
const SLOTS = 256;

interface BlockState {
  revision: number;
  count: number;
}

interface Row {
  block: number;
  checksum: number;
  records: Uint8Array;
}

const stateOf = (file: VectorFile): BlockState => file.row("SELECT revision, count FROM state");

function intact({ checksum, records }: Row): Uint8Array {
  if (!(records instanceof Uint8Array) || crc32(records) !== checksum) throw new DamagedFile();
  return records;
}

/** The file's blocks in memory. Each is read once, and again only when some process has changed it. */
export class LoadedBlocks {
  readonly #blocks: Uint8Array[] = [];
  #revision = 0;

  /** Call within a transaction. */
  refresh(file: VectorFile): readonly Uint8Array[] {
    const { revision, count } = stateOf(file);
    // The file has gone back in time, as when a backup is copied over it.
    if (revision < this.#revision) this.#revision = 0;
    const changed = file.rows<Row>(
      "SELECT block, checksum, records FROM blocks WHERE revision > ?",
      this.#revision,
    );
    this.#blocks.length = Math.ceil(count / SLOTS);
    for (const row of changed) this.#blocks[row.block] = intact(row);
    if (this.#blocks.findIndex((block) => !block) >= 0) throw new DamagedFile();
    this.#revision = revision;
    return this.#blocks;
  }
}

/** One transaction's changes to the records, which fill the slots from 0 with no gap. */
export class BlockEdit {
  count: number;
  readonly #file: VectorFile;
  readonly #size: number;
  readonly #before: BlockState;
  readonly #touched = new Map<number, Uint8Array>();

  constructor(file: VectorFile, recordBytes: number) {
    this.#file = file;
    this.#size = recordBytes;
    this.#before = stateOf(file);
    this.count = this.#before.count;
  }

  /** The slot's bytes, to read or to write. */
  record(slot: number): Uint8Array {
    const block = Math.floor(slot / SLOTS);
    let records = this.#touched.get(block);
    if (!records) {
      records = new Uint8Array(SLOTS * this.#size);
      if (block * SLOTS < this.#before.count) {
        records.set(intact(this.#file.row("SELECT checksum, records FROM blocks WHERE block = ?", block)));
      }
      this.#touched.set(block, records);
    }
    const start = (slot % SLOTS) * this.#size;
    return records.subarray(start, start + this.#size);
  }

  save(): void {
    const revision = this.#before.revision + 1;
    for (const [block, whole] of this.#touched) {
      const used = this.count - block * SLOTS;
      if (used <= 0) this.#file.run("DELETE FROM blocks WHERE block = ?", block);
      else {
        const records = whole.subarray(0, used * this.#size);
        this.#file.run("REPLACE INTO blocks VALUES (?, ?, ?, ?)", block, revision, crc32(records), records);
      }
    }
    this.#file.run("UPDATE state SET revision = ?, count = ?", revision, this.count);
  }
}
