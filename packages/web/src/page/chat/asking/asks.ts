import { signal } from "@preact/signals";
import { client, type MessageOf } from "../../app/hearth.js";
import { giveBack } from "../input/draft.js";
import { dispatch } from "../state/store.js";
import { answerDrafts, setAnswerDraft } from "./answer-drafts.js";

export type Ask = MessageOf<"approval" | "question">;

const OUTCOMES: Record<string, string> = {
  once: "was allowed",
  session: "was allowed for this session",
  always: "was allowed from now on",
  no: "was denied",
  accept: "was answered",
  decline: "was declined",
  cancel: "was declined",
};

/** The open approvals and questions, oldest first. */
export const asks = signal<Ask[]>([]);

/** Questions from before this connection or reload, which the hearth has not yet put again. */
const unconfirmed = new Set(answerDrafts.keys());

/** Text that was typed for a question, and did not become its answer, goes to the message box. */
function close(id: string, news: string, outcome?: string): void {
  const { text, action } = answerDrafts.get(id) ?? {};
  const unused = action !== "decline" && !(action === "accept" && outcome === "accept") && text;
  if (unused) {
    giveBack(unused);
    // So that the rest of a sentence being typed is not lost either.
    if (document.activeElement?.closest(`[data-question="${CSS.escape(id)}"]`))
      document.querySelector<HTMLElement>(".composer textarea")?.focus();
  }
  setAnswerDraft(id, undefined);
  unconfirmed.delete(id);
  asks.value = asks.value.filter((ask) => ask.id !== id);
  dispatch({
    type: "notice",
    code: "settled",
    message: unused ? `${news} What you typed is in the message box.` : news,
  });
}

client.on("message", (message) => {
  if (message.type === "approval" || message.type === "question") {
    unconfirmed.delete(message.id);
    if (!asks.value.some(({ id }) => id === message.id)) asks.value = [...asks.value, message];
  } else if (message.type === "settled") {
    const ask = asks.value.find(({ id }) => id === message.id);
    if (!ask) return;
    const [subject, silence] =
      ask.type === "approval"
        ? [ask.name, "got no answer, and so was denied"]
        : ["The question", "got no answer"];
    close(ask.id, `${subject} ${OUTCOMES[message.outcome] ?? silence}.`, message.outcome);
  }
});

client.on("connection", (state) => {
  if (state !== "connected") {
    // A question stays, since the user may be typing in it.
    asks.value = asks.value.filter(({ type }) => type === "question");
    for (const { id } of asks.value) unconfirmed.add(id);
  } else if (unconfirmed.size > 0) {
    // The hearth puts every open question again before it answers a command.
    client.command({ name: "status" }).then(
      () => {
        for (const id of unconfirmed) close(id, "The question closed while this page was not connected.");
      },
      () => {},
    );
  }
});
