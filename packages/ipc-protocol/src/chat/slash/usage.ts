import { usageByCause, usageFootnotes } from "../../describe/usage.js";
import { badCommand, type SlashAction } from "./command.js";

export const action: SlashAction = {
  async run(argument, { session }) {
    if (!/^([1-9]\d{0,3})?$/.test(argument)) {
      const hint = "Give a number of days from 1 to 9999, as in /usage 30.";
      throw badCommand("That is not a number of days.", hint);
    }
    const days = Number(argument || 7);
    const report = await session.command({ name: "usage", days });
    const rows = usageByCause(report);
    if (rows.length > 0) session.show({ kind: "table", title: "Usage", rows });
    session.show(usageFootnotes(report, days).join(" "));
  },
};
