import { visibleWidth } from "@earendil-works/pi-tui";
import { initialChatState, parseSlashCommand } from "@mnemo/ipc-protocol/internal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { expandTilde } from "../../home/src/internal.js";
import { unquote } from "../src/chat/input/paths.js";
import { markdownBlocks } from "../src/chat/view/blocks.js";
import { entryBlocks } from "../src/chat/view/entry.js";
import { cutIntoPieces } from "../src/chat/view/pieces.js";
import { statusLine } from "../src/chat/view/status.js";
import { createTheme } from "../src/chat/view/theme.js";
import { toolPanel } from "../src/chat/view/tools.js";
import { waitingRows } from "../src/chat/view/waiting.js";
import { inert } from "../src/output.js";

const theme = createTheme({});
const draw = (blocks, width = 80) =>
  blocks.flatMap((block) => {
    block.layOut(width);
    return block.lines;
  });

describe("long text", () => {
  it("is cut into short pieces that add up to it, with no character split", () => {
    const run = fc.tuple(fc.constantFrom("word ", "😀", "x", "\n", "\n\n", "\n```\n", "- a\n"), fc.nat(2500));
    fc.assert(
      fc.property(fc.array(run), (runs) => {
        const text = runs.map(([unit, times]) => unit.repeat(times)).join("");
        const pieces = cutIntoPieces(text).map((piece) => piece.text);
        expect(pieces.join("")).toBe(text);
        expect(pieces.filter((piece) => piece.length > 4000 || /\p{Cs}/u.test(piece))).toEqual([]);
      }),
      seeded(),
    );
  });

  it("shows a code block that spans pieces as one, line for line", () => {
    const code = Array.from({ length: 3000 }, (_, index) => (index % 3 ? `# **line** ${index}` : ""));
    const lines = ["```sh", ...code, "```"];
    const drawn = draw(markdownBlocks(theme).of(lines.join("\n")));
    expect(drawn.map((line) => inert(line).trimEnd())).toEqual(lines);
  });

  it("lays out only the end of a reply again as it grows", () => {
    const text = "A paragraph of some length.\n\n".repeat(5000);
    const blocks = markdownBlocks(theme);
    const before = new Set(blocks.of(text));
    expect(before.size).toBeGreaterThan(50);
    expect(blocks.of(`${text}More.`).filter((block) => !before.has(block))).toHaveLength(1);
  });

  it("survives nesting that overflows the markdown parser", () => {
    expect(draw(markdownBlocks(theme).of(`${">".repeat(3900)} deep`)).join("")).toContain("deep");
  });
});

it("draws any outside text, wherever it stands, inert and within the width", () => {
  const controls = ["\x1b", "\x1b[2J", "\x1b[8m", "\x1bc", "\x1b]52;c;eA==\x07", "\x9b", "\x9d", "\b", "\r"];
  const entities = ["&#27;", "&#x1b;[8m", "&#155;", "[a](http://a/&#27;c)", "\\u001b[8m"];
  const others = ["\n", "\t", " ", "漢字", "😀", "word", "`", "**", "[", "](", ")", "> ", "- ", "$"];
  const outside = fc.array(fc.constantFrom(...controls, ...entities, ...others), { maxLength: 30 });
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the theme's own sequences
  const ours = /\x1b\[(?:0|[1-479]|2[2-479]|3[12569])(?:;\d+)*m/g;
  fc.assert(
    fc.property(outside, fc.integer({ min: 20, max: 120 }), (parts, width) => {
      const text = parts.join("");
      const turn = {
        content: text,
        person: text,
        ts: text,
        attachments: [{ name: text }],
        citations: [{ url: text, title: text }],
      };
      const tool = {
        tool: text,
        arguments: JSON.stringify({ text }),
        result: text,
        state: "running",
      };
      const state = {
        ...initialChatState,
        connection: "connected",
        model: { provider: text, model: text },
        spoken: [],
        queued: [{ id: "a", content: text, person: text }],
        outbox: [{ id: "b", content: text }],
        attachments: [{ name: text }],
        entries: [
          ...[{ role: "user" }, { role: "agent" }, { role: "agent", provider: "none" }].map((speaker) => ({
            kind: speaker.role === "user" ? "user" : "reply",
            tools: [],
            turn: { ...turn, ...speaker },
          })),
          { kind: "reply", phase: "open", text, tools: [tool] },
          { kind: "note", text },
          { kind: "divider", text },
          { kind: "problem", message: text, hint: text },
          { kind: "hits", query: text, hits: [{ ...turn, role: "user" }] },
        ],
      };
      const lines = [
        ...state.entries.flatMap((entry) => draw(entryBlocks(entry, theme), width)),
        ...toolPanel(() => state, theme)(width),
        ...waitingRows(state, theme, width),
        statusLine(state, theme, width, 0),
      ];
      expect(lines.filter((line) => /\p{Cc}/u.test(line.replace(ours, "")))).toEqual([]);
      expect(lines.filter((line) => visibleWidth(line) > width)).toEqual([]);
    }),
    seeded(150),
  );
});

it.each(["/etc/hosts is wrong", "// a comment", "/", " /help", "/notes.txt", "/2 of them"])(
  "takes %j for a message",
  (text) => expect(parseSlashCommand(text)).toBeUndefined(),
);

it.each([
  ["~/a b.txt", "/home/me/a b.txt"],
  ['"~/a b.txt"', "/home/me/a b.txt"],
  ["'/it'\\''s.png'", "/it's.png"],
  ["/a\\ b\\ \\(1\\).png", "/a b (1).png"],
  ["~lock.txt", "~lock.txt"],
])("reads the path %s", (typed, path) =>
  expect(expandTilde(unquote(typed), { HOME: "/home/me" })).toBe(path),
);
