import * as z from "zod";
import { jsonTool, WAIT_MS } from "./define.js";

const DAY_MS = 86_400_000;

const request_id = z.string();
const timer_id = z.string();
const field = z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]);

export const activityTools = [
  jsonTool(
    "get_notifications",
    "Takes the notifications that you have not yet seen.",
    {},
    (_input, { activity }) => activity.notifications.take(),
  ),
  jsonTool(
    "get_logs",
    "Takes the servers' log messages that you have not yet seen.",
    {},
    (_input, { activity }) => activity.logs.take(),
  ),
  jsonTool(
    "get_sampling_requests",
    "Lists the completions that servers want from you. Each waits for respond_to_sampling.",
    {},
    (_input, { samplings }) => samplings.list(),
  ),
  jsonTool(
    "respond_to_sampling",
    "Gives a server the completion that it asked for.",
    {
      request_id,
      content: z.string(),
      role: z.enum(["assistant", "user"]).default("assistant"),
      model: z.string().default("unknown"),
      stop_reason: z.string().default("endTurn"),
    },
    ({ request_id, content, role, model, stop_reason }, { samplings }) =>
      samplings.answer(request_id, {
        role,
        model,
        stopReason: stop_reason,
        content: { type: "text", text: content },
      }),
  ),
  jsonTool(
    "get_elicitations",
    "Lists what servers want to know from the user. Each waits for respond_to_elicitation.",
    {},
    (_input, { elicitations }) => elicitations.list(),
  ),
  jsonTool(
    "respond_to_elicitation",
    "Gives a server the user's answer. To accept a form, put its fields in content.",
    {
      request_id,
      action: z.enum(["accept", "decline", "cancel"]),
      content: z.record(z.string(), field).optional(),
    },
    ({ request_id, action, content }, { elicitations }) =>
      elicitations.answer(request_id, { action, ...(action === "accept" && content && { content }) }),
  ),
  jsonTool(
    "await_activity",
    "Waits for a notification, a server's request, the end of a task or a timer. Returns at once if one is unseen.",
    { timeout_ms: z.number().min(0).max(60_000).default(WAIT_MS) },
    async ({ timeout_ms }, caller, signal) => {
      const { activity, tasks } = caller;
      if (activity.events.size === 0) await activity.next(timeout_ms, signal);
      signal.throwIfAborted();
      const events = activity.events.take();
      return {
        triggered_by: events.find((event) => "type" in event)?.type ?? "timeout",
        events,
        pending_server: { tasks: tasks.list().filter(({ status }) => status === "working") },
        pending_client: caller.pending,
      };
    },
  ),
  jsonTool(
    "set_timer",
    "Sets a timer. When it fires it ends await_activity, and its message comes with your next result.",
    { duration_ms: z.int().min(1).max(DAY_MS), message: z.string().max(2000).default("") },
    ({ duration_ms, message }, { timers }) => timers.set(duration_ms, message),
  ),
  jsonTool("list_timers", "Lists your timers.", {}, (_input, { timers }) => timers.list()),
  jsonTool("get_timer", "Describes a timer.", { timer_id }, (input, { timers }) =>
    timers.get(input.timer_id),
  ),
  jsonTool("delete_timer", "Deletes a timer, and returns it.", { timer_id }, (input, { timers }) =>
    timers.delete(input.timer_id),
  ),
];
