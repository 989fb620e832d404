import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tryLock } from "@mnemo/home";
import { Anchor } from "@mnemo/memory";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { applyChanges, planChanges } from "../src/anchor/changes.js";
import { parseAnchor, undo } from "../src/anchor/content.js";
import { continuitySchema } from "../src/anchor/schema.js";
import { scratchHome } from "./scratch.js";

const WREN = `{
  // Kept by Ada.
  "header": { "owner": "Ada" },
  "identity_invariants": { "name": "Wren", "first_promise": { "text": "To be frank.", "hash": "h2" } },
  "episodic_memory": [{ "event_summary": "Planned the garden.", "content_hash": "h4" }],
  "semantic_memory": { "home": "Leeds", "teas": ["sencha","assam"] },
}
`;

function open(content: string | Buffer | null = WREN) {
  const home = scratchHome();
  mkdirSync(home.path("data"));
  if (content !== null) writeFileSync(home.anchor, content);
  const anchor = new Anchor(home);
  const read = () => readFileSync(home.anchor, "utf8");
  const edit = (from, to) => {
    writeFileSync(home.anchor, read().replace(from, to));
    return anchor.current().edit;
  };
  const propose = (path, action, value?) =>
    anchor.propose({ changes: [{ path, action, value }], reason: "True" });
  return { home, anchor, first: anchor.current(), read, edit, propose };
}

describe("opening", () => {
  it("writes a default on first run", () => {
    const { first, read } = open(null);
    expect(first).toEqual({ name: "mnemo", prompt: expect.stringContaining("You are mnemo.") });
    expect(JSON.parse(read()).identity_invariants.name).toBe("mnemo");
  });

  it("takes an existing file as version one, unchanged, and leaves its hashes out of the prompt", () => {
    const { first, read, anchor } = open();
    expect(first).toEqual({ name: "Wren", prompt: expect.stringMatching(/frank.*garden.*Leeds.*assam/s) });
    expect(first.prompt).not.toMatch(/h2|h4|Ada/);
    expect(read()).toBe(WREN);
    expect(anchor.history()).toMatchObject([{ type: "saved", version: 1 }]);
  });

  it("reads UTF-16 and partial files", () => {
    expect(open(Buffer.from(`\ufeff${WREN.replaceAll("\n", "\r\n")}`, "utf16le")).first).toEqual(
      open().first,
    );
    expect(open("{}").first).toEqual({ name: "mnemo", prompt: "You are mnemo." });
  });

  it.each([
    ['"Wren",', '"Wren"', /line 4/],
    ['"Wren"', "7", /line 4: identity_invariants.name/],
    ["semantic_memory", "Semantic_Memory", /line 6.*"semantic_memory"/],
  ])("keeps the last good version when %s becomes %s", async (from, to, message) => {
    const { home, anchor, first, read, edit, propose } = open();
    const { id } = await propose("semantic_memory.pet", "set", "cat");
    edit(from, to);
    const { problem, ...rest } = new Anchor(home).current();
    expect(problem.message).toMatch(message);
    expect(rest).toEqual(first);
    await expect(anchor.approve(id)).rejects.toThrow(message);
    expect(read()).toBe(WREN.replace(from, to));
  });

  it("uses the default while the first file is broken", () => {
    const { first, read } = open("{");
    expect(first).toMatchObject({ name: "mnemo", problem: { code: "bad_json" } });
    expect(read()).toBe("{");
  });

  it("outlives the loss of its file, and of its history", async () => {
    const { home, anchor, first, read } = open();
    rmSync(home.anchor);
    expect(anchor.current()).toMatchObject({ name: "Wren", problem: { code: "anchor_missing" } });
    await anchor.fileToEdit("continuity");
    expect(read()).toBe(WREN);
    rmSync(home.path("data", "anchor-history"), { recursive: true });
    expect(anchor.current()).toEqual(first);
    writeFileSync(home.path("data", "protocol.md"), "Be kind.");
    rmSync(home.path("data", "anchor-history"), { recursive: true });
    writeFileSync(home.path("data", "anchor-history"), "in the way");
    expect(anchor.current()).toMatchObject({ name: "Wren", problem: { code: "bad_path" } });
  });
});

describe("the operator's edit", () => {
  it("is in force at once, and is put to the agent until it consents", async () => {
    const { home, anchor, edit } = open();
    const { id, diff } = edit("Leeds", "York");
    expect(diff).toMatch(/^-.*Leeds.*\n\+.*York/m);
    expect(new Anchor(home).current()).toMatchObject({
      prompt: expect.stringContaining("York"),
      edit: { id },
    });
    await expect(anchor.approve(id)).rejects.toMatchObject({ code: "anchor_unanswered" });
    await anchor.answer(id, "consent");
    expect([anchor.current().edit, anchor.openProposals()]).toEqual([undefined, []]);
    expect(readFileSync(home.path("data", "anchor-history", "1", "continuity.json"), "utf8")).toBe(WREN);
  });

  it("joins several saves, and is nothing if taken back or only of layout", () => {
    const { edit } = open();
    expect(edit("Kept by", "Tended by")).toBeUndefined();
    edit("Leeds", "York");
    expect(edit("York", "Hull").diff).toMatch(/^-.*Leeds.*\n\+.*Hull/m);
    expect(edit("Hull", "Leeds")).toBeUndefined();
  });

  it("is not missed when another process held the lock", () => {
    const { home, anchor, edit } = open();
    const lock = tryLock(home.path("anchor.lock"));
    edit("Leeds", "York");
    lock.release();
    expect(anchor.current().edit.diff).toContain("York");
  });

  it.each([
    ["objection", "approve", "York"],
    ["objection", "reject", "Leeds"],
    ["none", "reject", "Leeds"],
  ])("after the answer %s, %s leaves %s", async (verdict, decision, town) => {
    const { anchor, edit, read } = open();
    const { id } = edit("Leeds", "York");
    await anchor.answer(id, verdict, "Why?");
    expect(anchor.openProposals()).toMatchObject([{ id, by: "operator", verdict, reason: "Why?" }]);
    await anchor[decision](id);
    expect(read()).toBe(WREN.replace("Leeds", town));
    expect([anchor.current().edit, anchor.openProposals()]).toEqual([undefined, []]);
    await expect(anchor[decision](id)).rejects.toMatchObject({ code: "not_found" });
  });

  it("is undone without the changes made since, or not at all", async () => {
    const { home, anchor, edit, read } = open();
    writeFileSync(home.path("data", "protocol.md"), "Be curt.\n");
    const { id, diff } = edit("Leeds", "York");
    expect(diff).toContain("+Be curt.");
    await anchor.answer(id, "objection");
    await anchor.answer(edit("Wren", "Robin").id, "consent");
    edit("York", "Hull");
    await expect(anchor.reject(id)).rejects.toMatchObject({ code: "anchor_conflict" });
    edit("Hull", "York");
    await anchor.reject(id);
    expect(read()).toMatch(/Robin.*Leeds/s);
    expect(anchor.current().prompt).not.toContain("curt");
  });
});

describe("the agent's proposal", () => {
  it("changes nothing until approved, and then applies over later edits, keeping comments", async () => {
    const { anchor, edit, read, propose } = open();
    const { id, diff } = await propose("semantic_memory.teas", "append", "oolong");
    expect(diff).toMatch(/^\+.*oolong/m);
    expect(await propose("semantic_memory.teas", "append", "oolong")).toEqual({ id, diff });
    expect(read()).toBe(WREN);
    await anchor.answer(edit("assam", "mint").id, "consent");
    await anchor.approve(id);
    expect(read()).toMatch(/Kept by Ada.*owner.*sencha.*mint.*oolong/s);
    expect(anchor.current()).toEqual({ name: "Wren", prompt: expect.stringContaining("oolong") });
  });

  it("is refused once the same place has been edited", async () => {
    const { anchor, edit, propose } = open();
    const { id } = await propose("semantic_memory.home", "set", "Hull");
    edit("Leeds", "York");
    expect(anchor.openProposals()).toMatchObject([{ id, conflict: expect.stringContaining("has changed") }]);
    await expect(anchor.approve(id)).rejects.toMatchObject({ code: "anchor_conflict" });
    await anchor.reject(id);
    expect(anchor.openProposals()).toEqual([]);
  });

  it("shows characters that would be invisible", async () => {
    const { diff } = await open().propose("semantic_memory.home", "set", "Leeds\u202e\u{e0041}");
    expect(diff).toContain("Leeds\\u{202e}\\u{e0041}");
  });

  it.each([
    ["identity_invariants.name", "set", 7, /break the anchor/],
    ["semantic_memory.home", "set", "Leeds", /changes nothing/],
    ["semantic_memory.home", "set", undefined, /give a value/],
    ["semantic_memory.home", "set", "x".repeat(70_000), /at most/],
    ["semantic_memory.home.street", "set", "x", /no keys/],
    ["semantic_memory.__proto__.x", "set", "x", /not a valid path/],
    ["semantic_memory.x", "set", JSON.parse('{"__proto__":{}}'), /not a valid key/],
    ["semantic_memory.toString", "remove", undefined, /no semantic_memory.toString/],
    ["semantic_memory.teas", "remove", "mint", /does not hold/],
    ["episodic_memory.5", "set", "x", /no item 5/],
    ["header.owner", "set", "me", /must start with/],
  ])("is refused: %s %s (%#)", async (path, action, value, message) => {
    const { anchor, propose } = open();
    await expect(propose(path, action, value)).rejects.toThrow(message);
    expect(anchor.openProposals()).toEqual([]);
  });

  it("always yields a file that says what was shown, and that can be undone", () => {
    const before = parseAnchor(WREN, "", "");
    const change = fc.record({
      path: fc
        .constantFrom("home", "teas", "teas.1", "new", "new.inner")
        .map((key) => `semantic_memory.${key}`),
      action: fc.constantFrom("set", "append", "remove"),
      value: fc.oneof(fc.constantFrom(undefined, "assam"), fc.string(), fc.array(fc.string())),
    });
    fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
        let planned = [];
        try {
          planned = planChanges(before, changes);
        } catch (error) {
          fc.pre(error.code !== "bad_proposal");
          throw error;
        }
        const after = applyChanges(before, JSON.parse(JSON.stringify(planned)));
        expect(parseAnchor(after.continuity, "", "").data).toEqual(after.data);
        expect(undo(before, after, { ...after, protocol: "Later." }).data).toEqual(before.data);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

it("publishes the schema that it checks against (run vitest with -u to update it)", async () => {
  const schema = `${JSON.stringify(z.toJSONSchema(continuitySchema), null, 2)}\n`;
  await expect(schema).toMatchFileSnapshot("../continuity.schema.json");
});
