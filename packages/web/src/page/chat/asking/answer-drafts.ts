import * as z from "zod";
import { parseStored, tabStorage } from "../../app/storage.js";

const KEY = "answer-drafts";

const draftSchema = z.object({
  /** The form's values, by the names of its controls. */
  entries: z.array(z.tuple([z.string(), z.string()])),
  /** The same as a message. It is empty if nothing was typed. */
  text: z.string(),
  /** What this tab has told the hearth. */
  action: z.enum(["accept", "decline"]).optional(),
});
export type AnswerDraft = z.infer<typeof draftSchema>;

const drafts = new Map(parseStored(tabStorage.get(KEY), z.array(z.tuple([z.string(), draftSchema]))));

/** What has been filled in for each question, by its id, until the question is known to be closed. */
export const answerDrafts: ReadonlyMap<string, AnswerDraft> = drafts;

export function setAnswerDraft(id: string, draft: AnswerDraft | undefined): void {
  if (draft) drafts.set(id, draft);
  else drafts.delete(id);
  tabStorage.set(KEY, drafts.size > 0 ? JSON.stringify([...drafts]) : "");
}
