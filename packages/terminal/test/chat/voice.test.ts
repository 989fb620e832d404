import { it } from "vitest";
import { openChat } from "./open.js";

it("shows another frontend's call, with its turns and tool calls", async () => {
  const { terminal, connect } = await openChat();
  const caller = connect("Kim");
  await caller.requestVoice();
  await terminal.shows("● Kim is on a call");
  await caller.command({ name: "tool", tool: "search_memory", arguments: '{"query":"tea"}', call_id: "1" });
  caller.transcribe({ id: "first", role: "user", text: "Which tea?" });
  await terminal.shows(/spoken\n▎ Which tea\?\n\n✓ search_memory +tea/);
  caller.stopVoice();
  await terminal.shows("● connected", "on a call");
});
