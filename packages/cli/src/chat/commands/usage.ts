import { MnemoError } from "@mnemo/home";
import { inert } from "@mnemo/terminal/output";
import { footnotes, usageByCause } from "../../usage/describe.js";
import type { SlashCommand } from "./command.js";

export const spending: SlashCommand = {
  name: "usage",
  argument: "[DAYS]",
  summary: "Show tokens and cost by day and cause",
  async run(argument, { session }) {
    if (!/^([1-9]\d{0,3})?$/.test(argument)) {
      const hint = "Give a number of days from 1 to 9999, as in /usage 30.";
      throw new MnemoError("That is not a number of days.", { code: "bad_command", hint });
    }
    const days = Number(argument || 7);
    const report = await session.command({ name: "usage", days });
    const rows = usageByCause(report).map(([label, figures]) => [inert(label), figures] as const);
    if (rows.length > 0) session.show({ kind: "table", title: "Usage", rows });
    session.show({ kind: "note", text: footnotes(report, days).join(" ") });
  },
};
