import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seeded } from "../../../test/support/seeded.js";
import { cutMiddle } from "../src/internal.js";
import { agentTurn, seen, setUp, toolbox, user } from "./support.js";

const image = (base64) => ({ mime: "image/png", base64 });
const imagesOf = ({ context }) =>
  context.flatMap(({ images = [] }) => images.map((url) => url.split(",")[1]));
const refusingBad = (request) =>
  imagesOf(request).some((base64) => base64.startsWith("BAD"))
    ? { error: { status: 400, body: { error: "Could not process image" } } }
    : "Seen.";

describe.each(["responses", "chat"])("over %s", (api) => {
  it("withholds only the image that is refused, and does not send it again", async () => {
    const { xai, ask } = await setUp({ api, double: { defaultReply: refusingBad } });
    const first = user("Look", { images: [image("GOOD"), image("BAD1")] });
    expect((await ask({ messages: [first] })).notices).toEqual(["images_unsupported"]);
    expect(imagesOf(xai.requests.at(-1))).toEqual(["GOOD"]);

    const asked = xai.requests.length;
    const messages = [first, agentTurn("Seen."), user("And this", { images: [image("NEXT")] })];
    expect((await ask({ messages })).notices).toEqual([]);
    expect(xai.requests.slice(asked).map(imagesOf)).toEqual([["GOOD", "NEXT"]]);
  });

  it("shows a new image after refused ones that it knows nothing of", async () => {
    const { xai, ask } = await setUp({ api, double: { defaultReply: refusingBad } });
    const old = user("Look", { images: [image("BAD1"), image("BAD2")] });
    await ask({ messages: [old, agentTurn("No."), user("And this", { images: [image("NEXT")] })] });
    expect(imagesOf(xai.requests.at(-1))).toEqual(["NEXT"]);
  });

  it("offers a tool with a reserved name under another, and calls it by its own", async () => {
    const { xai, ask } = await setUp({ api });
    const tools = toolbox({ web_search: () => "Found", x__user_search: () => "", tool_search: () => "" });
    xai.script({ calls: [{ name: "own_web_search" }] });
    const { end, of } = await ask({ tools });
    expect([end.outcome, tools.calls, of("tool-end")[0].name]).toEqual([
      "complete",
      [["web_search", "{}"]],
      "web_search",
    ]);
  });

  it("is accepted with any earlier calls, and loses none of their results", async () => {
    const { xai, ask } = await setUp({ api, double: { chatLacks: ["free-order"] } });
    const call = fc.record({
      name: fc.constantFrom("look", "web_search", "made.up", ""),
      arguments: fc.constantFrom("{}", "", "[1]", "{oops", '{"a":"\ud83d"}'),
      result: fc.constantFrom("", " ", "\ud83d", "Found"),
      failed: fc.boolean(),
      hosted: fc.constantFrom(false, false, true),
    });
    const property = fc.asyncProperty(fc.array(fc.array(call), { minLength: 1 }), async (turns) => {
      const messages = turns.flatMap((calls, at) => [
        agentTurn("So.", `a${at}`),
        user(`Turn ${at}`, { calls }),
      ]);
      const { end } = await ask({ messages, tools: toolbox({ look: () => "" }) });
      expect(end.outcome).toBe("complete");
      const found = turns.flat().filter(({ result }) => result === "Found");
      expect(seen(xai.requests.at(-1)).join().split("Found")).toHaveLength(found.length + 1);
    });
    await fc.assert(property, seeded(25));
  });
});

it("quotes earlier calls to a model that cannot call tools", async () => {
  const { xai, ask } = await setUp({ api: "chat", double: { chatLacks: ["tools"] } });
  const calls = [{ name: "look", arguments: "{}", result: "Found" }];
  const messages = [user("Look", { calls }), agentTurn("Done."), user("And?")];
  await ask({ messages, tools: toolbox({ look: () => "" }) });
  expect(seen(xai.requests.at(-1))[1]).toMatch(/^user: Look\n.*"result":"Found"/s);
});

it("does not have a request stored while it has an image, a tool's included", async () => {
  const { xai, ask } = await setUp();
  const tools = {
    ...toolbox({ look: () => "" }),
    call: async () => ({ text: "A cat", images: [image("CAT0")] }),
  };
  xai.script({ calls: [{ name: "look" }] });
  const { end } = await ask({ tools });
  await ask({ messages: [user("Look", { images: [image("DOG0")] })] });
  expect(end).toEqual({ type: "end", outcome: "complete", chain: undefined });
  expect(xai.requests.map(({ body, status }) => [body.store, status])).toEqual([
    [true, 200],
    [false, 200],
    [false, 200],
  ]);
});

it("cuts the middle out of a text to the length asked for", () => {
  const property = fc.property(
    fc.string({ maxLength: 300, size: "max" }),
    fc.integer({ min: 50, max: 200 }),
    (text, length) => {
      const cut = cutMiddle(text, length);
      expect(cut).toHaveLength(Math.min(length, text.length));
      expect([cut.slice(0, 5), cut.slice(-5)]).toEqual([text.slice(0, 5), text.slice(-5)]);
    },
  );
  fc.assert(property, seeded());
});
