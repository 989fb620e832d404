import { answerRequests, type UserRequest } from "@mnemo/ipc-protocol";
import { signal } from "@preact/signals";
import { giveBack } from "../../app/draft.js";
import { client, session } from "../../app/hearth.js";
import { answerDrafts, setAnswerDraft } from "./answer-drafts.js";

const MISSED = "The question closed while this page was not connected.";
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
export const asks = signal<UserRequest[]>([]);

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
  session.dispatch({
    type: "notice",
    code: "settled",
    message: unused ? `${news} What you typed is in the message box.` : news,
  });
}

answerRequests(client, {
  // The cards respond by themselves, and stay until the hearth has closed their request.
  async ask(request, withdrawn) {
    asks.value = [...asks.value, request];
    withdrawn.addEventListener("abort", () => {
      asks.value = asks.value.filter((each) => each !== request);
    });
    return undefined;
  },
  note: (text) => session.show(text),
  closed(request, outcome) {
    const [subject, silence] =
      request.type === "approval"
        ? [request.name, "got no answer, and so was denied"]
        : ["The question", "got no answer"];
    close(request.id, outcome ? `${subject} ${OUTCOMES[outcome] ?? silence}.` : MISSED, outcome);
  },
});

// Drafts from before a reload. By the time that the servers are listed, the hearth has sent every open question.
const leftOver = [...answerDrafts.keys()];
session.subscribe(({ type }) => {
  if (type !== "servers") return;
  for (const id of leftOver.splice(0))
    if (answerDrafts.has(id) && !asks.value.some((ask) => ask.id === id)) close(id, MISSED);
});
