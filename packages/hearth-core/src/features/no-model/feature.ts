import { explain } from "@mnemo/home/internal";
import { defineFeature } from "../../core/feature/feature.js";
import { anchor } from "../anchor/feature.js";
import { eventsFor } from "../inbox/events.js";
import { inbox } from "../inbox/feature.js";
import { memory } from "../memory/feature.js";
import { voice } from "../voice/feature.js";
import { replyWithoutModel } from "./answer.js";

/** Provider `none`: it keeps what the user says, and answers a question with earlier turns. */
export const noModel = defineFeature({
  uses: ["now"],
  needs: [anchor, inbox, memory, voice],
  start: ({ anchor, inbox, modes, now, recall }) => ({
    async replyWithoutModel({ question, save, reporter }) {
      const { name, problem } = anchor.current();
      if (problem) reporter.notice(problem.code, explain(problem));
      reporter.text(await replyWithoutModel(question, { recall, agentName: name, now: now(), save }));
      // The hand-over and the events were for this message, and would be stale by the time that a model answers one.
      if (save) modes.takeSnippet("text");
      await eventsFor(inbox, question, save).onComplete?.();
    },
  }),
});
