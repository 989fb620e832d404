import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { recognise } from "../src/import/formats/recognise.js";
import { itemsOf } from "../src/import/items.js";
import { Decoding } from "../src/text.js";
import { chatGpt, claude, grok } from "./samples.js";

const read = (conversation) =>
  recognise(conversation).outcomes.map((turn) => (turn.role ? `${turn.role}: ${turn.text}` : turn));

describe("Grok", () => {
  it("takes any sender but the human for the agent, and leaves out cards and thinking", () => {
    const card =
      '<grok:render type="render_inline_citation">\n<argument name="id">3</argument>\n</grok:render>';
    const conversation = grok("c", [
      ["1", undefined, "HUMAN", "Green or black?"],
      ["2", "1", "grok-3", `Green.${card}`, { model: "grok-3", thinking_trace: "Hmm" }],
      ["3", "2", "assistant", ""],
    ]);
    const shared = { mode: "text", channel: "grok", thread: "grok:c" };
    expect(recognise(conversation).outcomes).toEqual([
      { id: "1", role: "user", text: "Green or black?", ts: "2024-03-10T00:00:00Z", ...shared },
      { id: "2", role: "agent", text: "Green.", ts: "2024-03-10T00:01:00Z", model: "grok-3", ...shared },
      "no_text",
    ]);
  });

  const branched = [
    ["1", undefined, "human", "a"],
    ["2", "1", "assistant", "first"],
    ["3", "1", "assistant", "second"],
  ];

  it("follows the named leaf, or else the latest", () => {
    expect(read(grok("c", branched, { leaf_response_id: "2" }))).toEqual([
      "user: a",
      "agent: first",
      "other_branch",
    ]);
    expect(read(grok("c", branched))).toEqual(["user: a", "agent: second", "other_branch"]);
  });

  it("reads the older names for ids, model and images, and responses with no wrapper", () => {
    const { responses } = grok("c", branched);
    const older = responses.map(({ response: { _id, ...response } }) => ({ ...response, response_id: _id }));
    older[0].image_attachments = [{}];
    older[2].metadata = { requestModelDetails: { modelId: "grok-3" } };
    for (const responses of [older, older.map((response) => ({ response }))]) {
      expect(recognise({ conversation: { conversation_id: "c" }, responses }).outcomes).toMatchObject([
        { id: "1", thread: "grok:c" },
        "attachment",
        { id: "3", text: "second", model: "grok-3" },
        "other_branch",
      ]);
    }
  });

  it("loses nothing to missing or dangling links, a stale leaf or the order of the list", () => {
    const messages = [
      ["1", undefined, "human", "a"],
      ["2", undefined, "assistant", "b"],
      ["3", "gone", "human", "c"],
      ["4", "3", "assistant", "d"],
    ];
    const conversation = grok("c", messages, { leaf_response_id: "2" });
    conversation.responses.reverse();
    expect(read(conversation)).toEqual(["user: a", "agent: b", "user: c", "agent: d"]);
  });
});

describe("ChatGPT", () => {
  it("keeps only what was said on the visible branch", () => {
    const hidden = { metadata: { is_visually_hidden_from_conversation: true } };
    const cited = 'See \ue200entity\ue202["city","Lyon",0]\ue201.\ue200cite\ue202turn0search1\ue201';
    const messages = [
      ["1", "root", "system", "Be nice"],
      ["2", "1", "user", "My profile", hidden],
      ["3", "2", "user", [{ content_type: "image_asset_pointer" }, null, "Where?"]],
      ["4", "3", "assistant", "search()", { recipient: "web" }],
      ["5", "4", "tool", "results"],
      ["6", "5", "assistant", "", { content: { content_type: "thoughts", thoughts: [] } }],
      ["7", "6", "assistant", cited],
      ["8", "3", "assistant", "A later attempt"],
    ];
    const no = "not_dialogue";
    expect(read(chatGpt("c", messages, { current_node: "7" }))).toEqual([
      no,
      no,
      "user: Where?",
      "attachment",
      no,
      no,
      no,
      "agent: See Lyon.",
      "other_branch",
    ]);
  });

  it.each([
    [["entity", '["book","The \\"Odd\\" Sea","novel"]'], 'The "Odd" Sea'],
    [["product_entity", '["turn0product1","Kettle 2"]'], "Kettle 2"],
    [["url", "the tide table", "https://tides.example/"], "[the tide table](https://tides.example/)"],
    [["url", "the tide table", "turn0search1"], "the tide table"],
    [["genui", '{"math_block_widget":{"content":"\\\\pi r^2"}}'], "\\pi r^2"],
    [["image_group", '{"query":["tides"]}'], ""],
    [["entity", "[broken"], ""],
  ])("keeps of the widget %j the words that the sentence needs", (fields, words) => {
    const text = `See \ue200${fields.join("\ue202")}\ue201.`;
    expect(read(chatGpt("c", [["1", "root", "assistant", text]]))).toEqual([`agent: See ${words}.`]);
  });

  it("takes a finished research report from the tool's message that carries it", () => {
    const report_message = chatGpt("c", [["report", "root", "assistant", "Tides"]]).mapping.report.message;
    const carrying = (status) => ({
      metadata: { chatgpt_sdk: { widget_state: JSON.stringify({ status, report_message }) } },
    });
    const messages = [
      ["1", "root", "tool", "", carrying("in_progress")],
      ["2", "1", "tool", "", carrying("completed")],
      ["3", "2", "user", "Thanks"],
    ];
    expect(recognise(chatGpt("c", messages)).outcomes).toMatchObject([
      "not_dialogue",
      { id: "report", role: "agent", text: "Tides" },
      { text: "Thanks" },
    ]);
  });

  it("knows speech, and dates a message that has no time by the one before", () => {
    const speech = { content_type: "audio_transcription", text: "Hello" };
    const messages = [
      ["1", "root", "user", speech, { create_time: 1710000000.5 }],
      ["2", "1", "assistant", "Hi", { create_time: 0 }],
    ];
    expect(recognise(chatGpt("c", messages)).outcomes).toMatchObject([
      { text: "Hello", mode: "voice", ts: "2024-03-09T16:00:00.500Z" },
      { text: "Hi", mode: "text", ts: "2024-03-09T16:00:00.500Z" },
    ]);
  });

  it("accounts for every message, whatever the links", () => {
    const id = fc.integer({ min: 0, max: 9 }).map(String);
    fc.assert(
      fc.property(fc.array(fc.option(id), { maxLength: 8 }), id, (parents, current_node) => {
        const messages = parents.map((parent, index) => [String(index), parent, "user", `m${index}`]);
        expect(read(chatGpt("c", messages, { current_node }))).toHaveLength(parents.length);
      }),
      seeded(),
    );
  });
});

describe("Claude", () => {
  it("reads the text blocks of the latest branch", () => {
    const root = "00000000-0000-4000-8000-000000000000";
    const content = [
      { type: "thinking", thinking: "Hmm" },
      { type: "text", text: "Looking." },
      { type: "tool_result", text: "raw" },
      { type: "text", text: "Found." },
    ];
    const messages = [
      ["1", root, "human", "Tpyo"],
      ["2", root, "human", "Typo"],
      ["3", "2", "assistant", "Hmm Looking. raw Found.", { content }],
    ];
    expect(read(claude("c", messages))).toEqual(["user: Typo", "agent: Looking.\n\nFound.", "other_branch"]);
  });

  it("leaves out what stands in the text for a tool's blocks", () => {
    const text = "Looking.\n```\nThis block is not supported on your current device yet.\n```\nFound.";
    expect(read(claude("c", [["1", undefined, "assistant", text]]))).toEqual(["agent: Looking.\nFound."]);
  });

  it("reads an older, flat export around a faulty message", () => {
    const messages = [
      ["1", undefined, "human", "a"],
      ["2", undefined, 7, "b"],
      ["3", undefined, "assistant", "c", { content: [] }],
    ];
    expect(read(claude("c", messages))).toEqual(["user: a", "agent: c", "unreadable"]);
  });
});

it("finds the same items in any layout and encoding, however the bytes arrive", async () => {
  const layouts = [
    (items) => JSON.stringify(items),
    (items) => JSON.stringify({ tasks: [1], conversations: items, projects: [{}] }),
    (items) => JSON.stringify({ conversations: items, projects: [{}] }, null, 2),
    (items) => items.map((item) => JSON.stringify(item)).join("\r\n"),
    (items) => items.map((item) => JSON.stringify(item, null, 1)).join("\n"),
  ];
  const encodings = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ];
  const items = fc.array(fc.record({ responses: fc.array(fc.string({ unit: "binary" })) }), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(
      items,
      fc.constantFrom(...layouts),
      fc.constantFrom(...encodings),
      fc.integer({ min: 1, max: 60 }),
      fc.boolean(),
      async (items, layOut, encode, size, long) => {
        const bytes = encode(layOut(items));
        async function* chunks() {
          for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
          // Only a long file is streamed.
          if (long) yield encode(" ".repeat(300_000)).subarray(encode("").length);
        }
        const found = [];
        for await (const some of itemsOf(new Decoding(chunks()), 1e6)) found.push(...some);
        expect(found.map(({ value }) => value)).toEqual(items);
      },
    ),
    seeded(),
  );
});
