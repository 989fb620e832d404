import { defineTool, type Tool } from "@mnemo/tools";
import * as z from "zod";
import { momentOf } from "../../core/shared/dates.js";
import type { Timer, Timers } from "./timers.js";

const TEN_YEARS_SECONDS = 10 * 366 * 24 * 60 * 60;

const setting = z.object({
  message: z.string().trim().min(1),
  seconds: z.number().positive().max(TEN_YEARS_SECONDS).optional().describe("From now."),
  at: z.string().optional().describe("In place of seconds: a local time, as 2026-03-10T09:30."),
});
const nothing = z.object({});
const naming = z.object({ id: z.string() });
const moment = z.iso.datetime({ local: true, offset: true });

export function timerTools(timers: Timers, now: () => Date, turnId?: string): Tool[] {
  return [
    defineTool({
      name: "set_timer",
      description:
        "Shows the user a message at a later time. It does not wake you: you see it with their next message.",
      input: setting,
      run: async (input) => describe(await timers.set(dueOf(input, now()), input.message, turnId)),
    }),
    defineTool({
      name: "list_timers",
      description: "Lists the timers that have yet to fire.",
      input: nothing,
      run: () => timers.list().map(describe).join("\n") || "No timer is set.",
    }),
    defineTool({
      name: "delete_timer",
      description: "Deletes a timer.",
      input: naming,
      async run({ id }) {
        const timer = await timers.delete(id);
        if (!timer) throw new Error(`No timer has the id ${id}. It may have fired.`);
        return `Deleted ${describe(timer)}`;
      },
    }),
  ];
}

const describe = ({ id, due, text }: Timer): string =>
  JSON.stringify({ id, due: momentOf(due), message: text });

function dueOf({ seconds, at }: z.infer<typeof setting>, now: Date): Date {
  if (seconds !== undefined && !at) return new Date(now.getTime() + seconds * 1000);
  if (seconds !== undefined || !at) throw new Error("Give either seconds or at.");
  const written = at
    .trim()
    .toUpperCase()
    .replace(" ", "T")
    .replace(/(?<=T\d\d:\d\d)(?=[Z+-])/, ":00");
  if (!moment.safeParse(written).success) throw new Error(`${at} is not a time such as 2026-03-10T09:30.`);
  const due = new Date(written);
  if (due <= now) throw new Error(`${at} has passed: it is now ${momentOf(now.toISOString())}.`);
  return due;
}
