import { createHash } from "node:crypto";
import { foldName, type PointFilter, type VectorPoint } from "../contract.js";
import { padded, QuantisedQuery, round } from "./dot.js";

// A record is one point as the embedded store scans it, on disk and in memory alike: five doubles, then one signed
// byte a dimension. That is a quarter of the size of floats, and moves a cosine by about 0.001.
const [SCALE, TIME, SOURCE, PERSON, MODE] = [0, 1, 2, 3, 4];
const HEADER_BYTES = 5 * 8;

export const recordBytes = (dimensions: number): number => HEADER_BYTES + padded(dimensions);

/** A name as a 48-bit number, so that a filter compares no strings. */
const tag = (name: string | undefined): number =>
  name === undefined ? Number.NaN : createHash("sha256").update(name).digest().readUIntBE(0, 6);

export function encodeRecord({ vector, ts, source, person, mode }: VectorPoint): Uint8Array {
  const buffer = new ArrayBuffer(recordBytes(vector.length));
  const { values, scale } = round(vector, 127);
  new Int8Array(buffer).set(values, HEADER_BYTES);
  const header = new Float64Array(buffer);
  header[SCALE] = scale;
  header[TIME] = ts ?? Number.NaN;
  header[SOURCE] = tag(source);
  header[PERSON] = tag(person && foldName(person));
  header[MODE] = tag(mode);
  return new Uint8Array(buffer);
}

type Test = (header: Float64Array, at: number) => boolean;

function compile({ since, until, person, mode, sources }: PointFilter): Test {
  const [personTag, modeTag, sourceTags] = [tag(person && foldName(person)), tag(mode), sources?.map(tag)];
  return (header, at) =>
    (since === undefined || (header[at + TIME] as number) >= since) &&
    (until === undefined || (header[at + TIME] as number) < until) &&
    (person === undefined || header[at + PERSON] === personTag) &&
    (mode === undefined || header[at + MODE] === modeTag) &&
    (sourceTags === undefined || sourceTags.includes(header[at + SOURCE] as number));
}

export interface Scored {
  /** The record's place, counted through all the blocks. */
  slot: number;
  score: number;
}

/** The records nearest to `vector` among those that pass the filter, best first. */
export function scan(
  blocks: readonly Uint8Array[],
  vector: Float32Array,
  limit: number,
  filter: PointFilter,
): Scored[] {
  const size = recordBytes(vector.length);
  const query = new QuantisedQuery(vector);
  const passes = compile(filter);
  const bestOf = (found: Scored[]): Scored[] => found.sort((a, b) => b.score - a.score).slice(0, limit);

  let best: Scored[] = [];
  let floor = Number.NEGATIVE_INFINITY;
  let slot = 0;
  for (const { buffer, byteOffset, byteLength } of blocks) {
    const header = new Float64Array(buffer, byteOffset, byteLength / 8);
    const words = new Int32Array(buffer, byteOffset, byteLength / 4);
    for (let start = 0; start < byteLength; start += size, slot++) {
      const at = start >> 3;
      if (!passes(header, at)) continue;
      const score = query.times(words, (start + HEADER_BYTES) >> 2) * (header[at + SCALE] as number);
      if (score > floor) best.push({ slot, score });
    }
    if (best.length > 2 * limit) {
      best = bestOf(best);
      floor = best.at(-1)?.score ?? Number.POSITIVE_INFINITY;
    }
  }
  return bestOf(best);
}
