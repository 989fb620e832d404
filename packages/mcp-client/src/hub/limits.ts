import type { Settings } from "@mnemo/home";
import type { HubOptions } from "./options.js";

const inMs = (seconds: number | undefined): number | undefined => seconds && seconds * 1000;

/** What `[limits]` leaves unset keeps the library's default. */
export const hubLimits = ({ limits }: Settings): HubOptions["limits"] => ({
  callers: limits.hub_callers,
  idleMs: inMs(limits.hub_idle_seconds),
  buffered: limits.hub_buffered,
  entryCharacters: limits.hub_entry_characters,
  calls: limits.hub_calls,
  questions: limits.hub_questions,
  timers: limits.hub_timers,
  addedServers: limits.hub_added_servers,
  subscriptions: limits.hub_subscriptions,
  answerMs: inMs(limits.hub_answer_seconds),
  endedTasks: limits.hub_ended_tasks,
  resultCharacters: limits.hub_result_characters,
});
