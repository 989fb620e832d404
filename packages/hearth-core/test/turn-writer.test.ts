import { expect, it } from "vitest";
import { TurnWriter } from "../src/core/conversation/turn-writer.js";
import { setUp, smallTalk } from "./support.js";

it("knows a resent message among the 256 turns before its start, and no earlier one", async () => {
  const turns = smallTalk(257).map((turn, n) => ({ ...turn, role: "user", id: `${n}` }));
  const world = await setUp({ turns });
  const frontend = await world.join();
  frontend.send({ type: "message", id: "1", content: turns[1].text });
  await frontend.next("ack");
  frontend.send({ type: "message", id: "0", content: turns[0].text });
  expect(await frontend.next("turn")).toMatchObject({ turn: { id: "0" } });
});

it("knows the last 10,000 since", () => {
  const ledger = new TurnWriter(
    { append: (turn) => ({ turn }) },
    undefined,
    () => false,
    () => {},
  );
  const turn = (n) => ({ id: `${n}`, text: "Hello" });
  for (let n = 0; n <= 10_000; n++) ledger.record(turn(n));
  expect([0, 1].map((n) => ledger.match(turn(n)))).toEqual(["new", "same"]);
});
