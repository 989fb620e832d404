import fc from "fast-check";
import { expect, it } from "vitest";
import { merge } from "../src/page/files/merge.js";

type Block = { name: string; replicas?: number; port?: number };
const yaml = (blocks: Block[]) =>
  blocks
    .map(
      ({ name, replicas = 1, port = 80 }) =>
        `${name}:\n  image: app\n  debug: false\n  replicas: ${replicas}\n  cpu: 1\n  memory: 2\n  port: ${port}\n`,
    )
    .join("");
const [staging, production] = [{ name: "staging" }, { name: "production" }];
const scaled = { ...staging, replicas: 5 };

it("keeps an edit in its own block when another block looks the same", () => {
  const [mine, base] = [yaml([scaled, production]), yaml([staging, production])];
  const above = "# note\n".repeat(7);
  expect(merge(mine, base, above + base)).toBe(above + mine);
  expect(merge(mine, base, yaml([{ name: "dev" }, staging, production]))).toBe(
    yaml([{ name: "dev" }]) + mine,
  );
  expect(merge(mine, base, yaml([{ ...staging, port: 81 }, production]))).toBe(
    yaml([{ ...scaled, port: 81 }, production]),
  );
  for (const theirs of [[production], [production, staging], [{ ...staging, replicas: 2 }, production]])
    expect(merge(mine, base, yaml(theirs))).toBeUndefined();
});

it("never puts an edit in another block, however blocks are added, removed or moved", () => {
  const names = ["a", "b", "c", "d", "e"];
  const order = fc.shuffledSubarray(names, { minLength: 1 });
  const theirOrder = fc.oneof(order, fc.subarray(names));
  const name = fc.constantFrom(...names);
  let merged = 0;
  fc.assert(
    fc.property(
      fc.subarray(names, { minLength: 1 }),
      theirOrder,
      fc.nat(),
      name,
      (before, after, pick, other) => {
        const edited = before[pick % before.length];
        const text = (list: string[], replicas: number, port: number) =>
          yaml(
            list.map((name) => ({
              name,
              replicas: name === edited ? replicas : 1,
              port: name === other ? port : 80,
            })),
          );
        const [mine, base, theirs] = [text(before, 5, 80), text(before, 1, 80), text(after, 1, 81)];
        // A block that takes the place of another cannot be told from that block renamed.
        fc.pre(after.includes(edited) || after.every((each) => before.includes(each)));
        for (const result of [merge(mine, base, theirs), merge(theirs, base, mine)]) {
          if (result === undefined) continue;
          merged++;
          expect([after.includes(edited), result]).toEqual([true, text(after, 5, 81)]);
        }
      },
    ),
    { numRuns: 500 },
  );
  expect(merged).toBeGreaterThan(100);
});

it("takes one side whole if the other changed nothing, or changed the same", () => {
  const text = fc.array(fc.constantFrom("a", "b", "c", "d", "", "}")).map((lines) => lines.join("\n"));
  fc.assert(
    fc.property(text, text, (base, changed) => {
      expect([merge(changed, base, base), merge(base, base, changed), merge(changed, base, changed)]).toEqual(
        Array(3).fill(changed),
      );
    }),
  );
});

it("merges a long file, and a last line with no end", () => {
  const middle = Array.from({ length: 20_000 }, (_, at) => `line ${at}\n}\n`).join("");
  expect(merge(`mine\n${middle}end`, `${middle}end`, `${middle}theirs`)).toBe(`mine\n${middle}theirs`);
});
