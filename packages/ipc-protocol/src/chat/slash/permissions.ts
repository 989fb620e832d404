import { spelledOut } from "../../text.js";
import { badCommand, type SlashCommand } from "./command.js";

const MEANINGS = {
  ask: "reading is free, and the rest asks first",
  auto: "everything runs unasked, but for deny rules",
  plan: "nothing is changed",
} as const;
const MODES = ["ask", "auto", "plan"] as const;

export const permissions: SlashCommand = {
  name: "permissions",
  argument: "[MODE]",
  summary: "Show the rules, or switch to ask, auto or plan",
  async run(argument, { session }) {
    const mode = MODES.find((one) => one === argument.toLowerCase());
    if (argument && !mode) {
      throw badCommand(`There is no mode ${argument}.`, "The modes are ask, auto and plan.");
    }
    const now = await session.command({ name: "permissions", mode });
    const rules = (["deny", "allow", "session"] as const).flatMap((list) =>
      now[list].map((rule) => [list, spelledOut(rule)] as const),
    );
    const rows = [["mode", `${now.mode}: ${MEANINGS[now.mode]}`] as const, ...rules];
    session.show({ kind: "table", title: "Permissions", rows });
    if (mode) session.show("The mode holds for every frontend until the hearth stops.");
  },
  complete: (typed) => MODES.filter((mode) => mode.startsWith(typed)),
};

/** A paired device may not change the mode. */
export const permissionsOnDevice: SlashCommand = {
  name: "permissions",
  summary: "Show the rules",
  run: permissions.run,
};
