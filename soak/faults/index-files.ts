import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";
import type { Random } from "../random.js";

const PAGE = 4096;

function scribble(path: string, page: number, random: Random): void {
  const fd = openSync(path, "r+");
  try {
    writeSync(fd, Buffer.alloc(PAGE, `rubbish ${random.between(0, 1e9)}`), 0, PAGE, page * PAGE);
  } finally {
    closeSync(fd);
  }
}

/** Damages each of the index's files in one of four ways. Returns what was done. */
export function corruptIndex(folder: string, random: Random): string[] {
  const names = (existsSync(folder) ? readdirSync(folder) : []).filter((name) =>
    /\.(sqlite|vectors)$/.test(name),
  );
  return names.flatMap((name) => {
    const path = join(folder, name);
    const damages = {
      "header overwritten": () => scribble(path, 0, random),
      "page overwritten": () => scribble(path, random.between(0, statSync(path).size / PAGE), random),
      "cut in half": () => truncateSync(path, Math.floor(statSync(path).size / 2)),
      deleted: () => rmSync(path),
    };
    const [how, damage] = random.pick(Object.entries(damages));
    try {
      damage();
      return `${name} ${how}`;
    } catch {
      // The file has just been replaced, or the disk is full.
      return [];
    }
  });
}

/** Overwrites all of the conversation's word index, since damage at random may fall where no search reads. */
export function ruinWordIndex(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => /^recall\.sqlite(-wal)?$/.test(each))) {
    const path = join(folder, name);
    writeFileSync(path, Buffer.alloc(statSync(path).size, "rubbish"), { flag: "r+" });
  }
}
