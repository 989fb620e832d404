import type { Message, PastCall } from "@mnemo/agent";
import type { Redactor } from "@mnemo/home";
import type { Turn } from "@mnemo/memory";
import type { StoredAttachment } from "../conversation/attachments.js";
import { dayOf, namedDayOf } from "../shared/dates.js";
import { attachmentNote } from "../shared/quotes.js";

/** Files are sent again with every request that has no chain, so only the latest few turns keep theirs. */
const TURNS_WITH_FILES = 3;

const CANCELLED =
  "[The user cancelled this request. What was not done is not to be done, unless they ask again.]";
const UNANSWERED =
  "[No reply to this message is on record. Do nothing more for it, unless the user asks again.]";
const RETRIED =
  "[This message is being answered again. The tool calls after it were made the first time: do not repeat one that took effect.]";

/** The turns that follow the last `/new`. */
export const turnsAfter = (turns: readonly Turn[], id: string | undefined): Turn[] =>
  turns.slice(turns.findLastIndex((turn) => turn.id === id) + 1);

/**
 * The thread that leads up to a question. Each reply follows the turn that it answers, a retried reply gives way to
 * its successor, and what provider `none` wrote is left out, as no model said it.
 */
export function threadTo(question: Turn, recent: readonly Turn[]): Turn[] {
  const at = recent.findLastIndex((turn) => turn.id === question.id);
  const earlier = (at === -1 ? recent : recent.slice(0, at)).filter(
    (turn) => turn.provider !== "none" && turn.reply_to !== question.id,
  );
  const replies = new Map(earlier.map((turn) => [turn.reply_to, turn]));
  const thread = earlier.flatMap((turn) => (turn.reply_to ? [] : [turn, replies.get(turn.id) ?? []].flat()));
  return [...thread, question];
}

export interface MessageOptions {
  now: Date;
  redactor: Redactor;
  /** Further notes, each with the id of the user turn that it goes before. */
  notes: readonly { turnId: string; text: string }[];
  /** The tool calls that were made for each user turn, by its id. */
  calls: ReadonlyMap<string, readonly PastCall[]>;
  /** The ids of the user turns whose reply was cancelled. */
  cancelled: readonly string[];
  readAttachment(attachment: StoredAttachment): Buffer | undefined;
}

export function toMessages(thread: readonly Turn[], options: MessageOptions): Message[] {
  const { redactor } = options;
  const withFiles = new Set(thread.filter((turn) => turn.attachments?.length).slice(-TURNS_WITH_FILES));
  // The instructions give today's date and speaker. A turn is labelled where either changes.
  let setting = { day: dayOf(options.now), person: thread.at(-1)?.person };

  return thread.flatMap((turn, index): Message | Message[] => {
    const text = redactor.redact(turn.text);
    if (turn.role === "agent") {
      const mark = options.cancelled.includes(turn.reply_to ?? "") ? CANCELLED : "[cut off]";
      return { id: turn.id, role: "agent", text: turn.interrupted ? `${text} ${mark}` : text };
    }

    const date = turn.ts ? new Date(turn.ts) : undefined;
    const day = date ? dayOf(date) : setting.day;
    const labels = [
      date && day !== setting.day && namedDayOf(date),
      turn.person !== setting.person && `speaker: ${turn.person ? JSON.stringify(turn.person) : "unnamed"}`,
    ].filter(Boolean);
    setting = { day, person: turn.person };

    const notes = [
      ...(labels.length > 0 ? [`[${labels.join(", ")}]`] : []),
      ...options.notes.filter(({ turnId }) => turnId === turn.id).map((note) => note.text),
    ];
    const images: { mime: string; base64: string }[] = [];
    for (const attachment of turn.attachments ?? []) {
      const bytes = withFiles.has(turn) ? options.readAttachment(attachment) : undefined;
      if (!bytes)
        notes.push(
          `[The file ${JSON.stringify(attachment.name)} was attached here, and is no longer shown.]`,
        );
      else if (attachment.mime === "text/plain")
        notes.push(attachmentNote(attachment.name, bytes.toString()));
      else images.push({ mime: attachment.mime, base64: bytes.toString("base64") });
    }
    const calls = (options.calls.get(turn.id) ?? []).map((call) => ({
      ...call,
      arguments: redactor.redact(call.arguments),
      result: redactor.redact(call.result),
    }));
    const next = thread[index + 1];
    if (!next && calls.length > 0) notes.push(RETRIED);
    const { id } = turn;
    const asked: Message = {
      id,
      role: "user",
      text,
      notes: notes.map((note) => redactor.redact(note)),
      images,
      calls,
    };
    // Left bare, an unanswered turn would read as part of the next. In speech, that is what it usually is.
    const goesOn = turn.mode === "voice" && next?.mode === "voice" && calls.length === 0;
    if (next?.role !== "user" || goesOn) return asked;
    return [asked, { id, role: "agent", text: options.cancelled.includes(id) ? CANCELLED : UNANSWERED }];
  });
}
