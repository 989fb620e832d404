// A whole frontend: messages, slash commands and approvals, a line at a time.
// With a hearth running, after `npm run build`: node examples/frontend.mjs
import { createInterface } from "node:readline";
import { answerRequests, approvalTitle, ChatSession, submitInput } from "@mnemo/ipc-protocol";
import { locateHearth } from "@mnemo/ipc-protocol/node";
import { spelledOut } from "@mnemo/ipc-protocol/text";

const client = (await locateHearth()).connect({ channel: "example", answers: true });
const session = new ChatSession(client);
// Outside text may hold escape sequences.
const print = (text) => console.log(spelledOut(text));

/** The text of an entry, once it has a final one. */
function textOf(entry) {
  if (entry.kind === "user") return `you: ${entry.turn.content}`;
  if (entry.kind === "reply") return entry.phase === "ended" && entry.text && `mnemo: ${entry.text}`;
  if (entry.kind === "table") return entry.rows.map((row) => row.join("  ")).join("\n");
  if (entry.kind === "hits") return entry.hits.map(({ content }) => content).join("\n");
  return entry.kind === "problem" ? `${entry.message} ${entry.hint}` : entry.text;
}

const printed = new Set();
session.subscribe(() => {
  for (const entry of session.state.entries) {
    const text = !printed.has(entry.key) && textOf(entry);
    if (!text) continue;
    printed.add(entry.key);
    print(text);
  }
});

// `/yes` and `/no` answer the oldest open approval, so that a message typed ahead answers none.
const approvals = new Map();
answerRequests(client, {
  async ask(request, withdrawn) {
    const { id, detail, diff, warning } = request;
    // A question that nobody answers would hold up the reply.
    if (request.type === "question") return { type: "answer", id, action: "decline" };
    print([approvalTitle(request), detail, diff, warning, "Type /yes or /no."].filter(Boolean).join("\n"));
    const choice = await new Promise((resolve) => {
      approvals.set(id, resolve);
      withdrawn.addEventListener("abort", () => resolve());
    });
    approvals.delete(id);
    return choice && { type: "consent", id, choice };
  },
  note: print,
});
const decide = (choice) => () => [...approvals.values()][0]?.(choice);
const commands = [
  { name: "yes", summary: "Allow the call once", run: decide("once") },
  { name: "no", summary: "Deny the call", run: decide("no") },
];

await client.ready();
for await (const line of createInterface({ input: process.stdin }))
  await submitInput(line, { session, commands });
client.close();
