import { writeFileSync } from "node:fs";
import { locateHome } from "@mnemo/home";
import { scratchHome } from "@mnemo/testkit";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { lineHolds } from "../src/forget/content.js";
import { select } from "../src/forget/select.js";
import { fold, phrasesIn } from "../src/forget/words.js";

const user = (id, text, more = {}) => ({ id, role: "user", text, ...more });
const agent = (id, text, more = {}) => ({ id, role: "agent", text, ...more });
const filler = (count) => Array.from({ length: count }, (_, at) => user(`filler${at}`, "Hm."));

async function decide(request, conversation, imported = []) {
  const scratch = scratchHome();
  onTestFinished(scratch.remove);
  const home = locateHome(scratch.env);
  const write = (path, turns) =>
    writeFileSync(path, turns.map((turn) => `${JSON.stringify(turn)}\n`).join(""));
  write(home.conversation, conversation);
  write(home.path("imported.jsonl"), imported);
  const { selected, doubtful } = await select(home, request, []);
  const idsOf = (entries) => entries.map(({ turn }) => turn.id);
  return { goes: idsOf(selected), doubtful: idsOf(doubtful) };
}

const fateOf = (id, { goes, doubtful }) =>
  goes.includes(id) ? "goes" : doubtful.includes(id) ? "is doubtful" : "stays";

describe("the words", () => {
  it.each([
    ["mother's maiden", "My mother’s maiden name", true],
    ["mother’s maiden", "My mother's maiden name", true],
    ['the "heron"', "Say the “heron”", true],
    ["555-0142", "Ring 555‑0142 or 555–0142", true],
    ["Ada Lovelace", "Ada  Lovelace", true],
    ["Ada Lovelace", "Ada \r\n\tLove\u00adlace", true],
    ["PIN", "Both PINs", true],
    ["4821", "pin4821", true],
    ["密码", "我的密码是", true],
    ["schlüssel", "Der Hausschlüssel", true],
    ["PIN", "Shipping a pink spin", false],
    ["2027", "At 2027-03-01T10:00:00Z, run ab2027cd", false],
    ["4821", "0b9f3c1e-4821-4d2a-9c1e-7a5b3c1d9e0f", false],
  ])("%j in %j: %s", (phrase, text, found) => {
    expect(phrasesIn(text, [fold(phrase)]).length === 1).toBe(found);
  });

  it("are found across any white space, and fold to themselves", () => {
    const word = fc.string({ unit: fc.constantFrom(..."aÉß7’'“—-語"), minLength: 1 });
    const gap = fc.string({ unit: fc.constantFrom(..." \n\r\t\u00a0\u2009"), minLength: 1 });
    const property = fc.property(fc.array(word, { minLength: 1 }), gap, gap, (words, typed, stored) => {
      const phrase = fold(words.join(typed));
      expect(fold(phrase)).toBe(phrase);
      expect(lineHolds(JSON.stringify({ text: `(${words.join(stored)})` }), [phrase])).toBe(true);
    });
    fc.assert(property, { seed: 15 });
  });

  it.each([
    ["2027", { id: "2027", due: "2027-03-01", text: "Bins" }, false],
    ["2027", { source: "timer", text: "Bins (due Monday 2027-03-01 10:00)" }, false],
    ["2027", { source: "timer", text: "Plan 2027 (due Monday 2026-03-02 10:00)" }, true],
    ["2027", { tool: "set_timer", result: '{"due":"Monday 2027-03-01 10:00","message":"Bins"}' }, false],
    ["2027", { role: "agent", kind: "session", text: "Session summary: 2 turns, 2027-01-02.\nTea" }, false],
    ["2027", { role: "agent", provider: "none", text: "Closest:\n\n> 2027-01-02, you:\n> Tea" }, false],
    ["path", { tool: "path", arguments: '{"path":"a.txt"}', result: "" }, false],
    ["prompt", { kind: "start", recipe: { steps: [{ prompt: "Well?" }] } }, false],
    ["user", { turn: { role: "user", text: "Hello" } }, false],
    ["4821", { tool: "read", result: '{"codes":[4821]}' }, true],
    ["Ada Byron", { tool: "read", result: '{"Ada Byron":true}' }, true],
    ["41111111111111111234", { tool: "read", result: '{"card":41111111111111111234}' }, true],
  ])("%j in the record %j: %s", (phrase, record, found) => {
    expect(lineHolds(JSON.stringify(record), [fold(phrase)])).toBe(found);
  });

  it("make a turn doubtful where they begin or end a longer word", async () => {
    const turns = [user("a", "My PIN"), user("b", "Shipping"), user("c", "It is in myPIN.txt")];
    expect(await decide({ matching: " pin " }, turns)).toEqual({ goes: ["a"], doubtful: ["c"] });
  });
});

describe("a later reply", () => {
  const PIN = "My bank PIN is 4821";
  const MAIDEN = "My mother's maiden name is Kowalski";

  it.each([
    [PIN, "What is my PIN?", "It is 4821.", "goes"],
    [PIN, "Remind me", "You told me **4 8 2 1** on Monday.", "goes"],
    [PIN, "Read it aloud", "Four, eight, two, one.", "goes"],
    [PIN, "As a list?", "- 4\n- 8\n- 2\n- 1", "goes"],
    [PIN, "In bold?", "**4**-**8**-**2**-**1**", "goes"],
    [PIN, "What is my PIN?", "Vier acht zwei eins.", "is doubtful"],
    ["The password is purple otter", "Password?", "Type PurpleOtter.", "goes"],
    [
      "My card's PIN is 7394, I keep forgetting it",
      "Why do I keep losing my keys?",
      "People keep forgetting things. Use a bowl by the door.",
      "is doubtful",
    ],
    [PIN, "How high is it?", "About 48210 feet.", "stays"],
    [PIN, "Is 4821 prime?", "No, 4821 is not.", "is doubtful"],
    [MAIDEN, "And her name?", "Kowalski.", "goes"],
    [MAIDEN, "What was my mother called?", "Before she married, Kowalski.", "goes"],
    [MAIDEN, "Any Polish painters?", "Alfred Kowalski painted wolves.", "is doubtful"],
    ["the wifi password is bluefish", "wifi?", "Try bluefish, in lower case.", "goes"],
    ["我的密码是蓝鲸", "我的密码是什么", "是蓝鲸。", "goes"],
    ["My PIN is 1984", "What is my PIN?", "It is 1984.", "goes"],
    [
      "I retire in 2031, on a Friday",
      "Any eclipses soon?",
      "On Friday, and in 2031 over Peru.",
      "is doubtful",
    ],
    [
      "Keep the bank card safe for the visit",
      "Is the bank holiday a good day for York?",
      "Trains run hourly, museums open late, cafes fill early, and parking costs double, so visit midweek.",
      "is doubtful",
    ],
    ["I love the mountains", "How is work?", "You have mountains of paperwork.", "is doubtful"],
    ["I love the mountains", "How is work?", "You said that it is busy.", "stays"],
  ])("after %j, to %j, %j %s", async (said, question, reply, fate) => {
    const turns = [user("a", said), ...filler(6), user("q", question), agent("r", reply, { reply_to: "q" })];
    const decided = await decide({ ids: ["a"] }, turns);
    expect(fateOf("r", decided)).toBe(fate);
    expect(decided.goes).not.toContain("q");
  });

  it("goes from any distance if it recalled the turn, or a reply that repeats it", async () => {
    const turns = [
      ...[user("a", PIN), ...filler(250)],
      ...[agent("chance", "The peak is 4821 m high."), agent("b", "Use 4821.", { recalled: ["a"] })],
      ...[...filler(250), agent("c", "Still 4821.", { recalled: ["b"] })],
    ];
    for (const request of [{ ids: ["a"] }, { matching: "bank pin" }])
      expect(await decide(request, turns)).toEqual({ goes: ["a", "b", "c"], doubtful: ["chance"] });
  });

  it("goes by its place in the log, whatever the clock said", async () => {
    const turns = [
      user("a", "Use heron4821", { ts: "2026-03-10T12:00:00Z" }),
      user("q", "Well?"),
      agent("r", "heron4821", { ts: "2020-01-01T00:00:00Z" }),
    ];
    expect((await decide({ ids: ["a"] }, turns)).goes).toEqual(["a", "r"]);
  });

  it("is only doubtful if a turn that stays has the number too, and so is that turn", async () => {
    const turns = [user("a", PIN), user("b", "Flat 4821"), user("q", "Which flat?"), agent("r", "4821")];
    expect(await decide({ ids: ["a"] }, turns)).toEqual({ goes: ["a"], doubtful: ["b", "r"] });
  });

  it("is only doubtful if it repeats another part of a long turn than the one that matched", async () => {
    const said = `${PIN}. Keep it safe. Also, the train is number 9035.`;
    const turns = [user("a", said), user("q", "Which train?"), agent("r", "9035")];
    expect(await decide({ matching: "4821" }, turns)).toEqual({ goes: ["a"], doubtful: ["r"] });
  });

  it("goes from an import, as does one that recalled an imported turn", async () => {
    const [one, two] = [{ thread: "chatgpt:1" }, { thread: "chatgpt:2" }];
    const imported = [
      ...[user("a", MAIDEN, one), agent("b", "Kowalski, noted.", one)],
      ...[user("c", "And hers?", one), agent("d", "It is Kowalski.", one)],
      ...[
        agent("e", "Hello.", two),
        user("f", "My mother's name?", two),
        agent("g", "She was a Kowalski.", two),
      ],
    ];
    const live = [user("q", "Who?"), agent("r", "The Kowalski family.", { recalled: ["a"] })];
    expect(await decide({ ids: ["a"] }, live, imported)).toEqual({
      goes: ["r", "a", "b", "d", "g"],
      doubtful: [],
    });
  });
});
