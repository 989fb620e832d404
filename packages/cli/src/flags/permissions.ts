import type { ClientOptions } from "@mnemo/ipc-protocol";
import { type Command, Option } from "commander";
import { collect } from "./values.js";

export interface PermissionFlags {
  permissionMode?: "ask" | "auto" | "plan";
  allow?: string[];
  deny?: string[];
}

export function addPermissionFlags(command: Command): Command {
  const mode = new Option(
    "--permission-mode <mode>",
    "whether tools ask first, run unasked or change nothing",
  );
  return command
    .addOption(mode.choices(["ask", "auto", "plan"]))
    .option("--allow <rule>", "run calls such as 'shell(git status *)' unasked (repeatable)", collect)
    .option("--deny <rule>", "refuse calls such as 'github__*' (repeatable)", collect);
}

/** Throws for a rule that cannot be read, before anything is started. */
export async function readPermissionFlags(flags: PermissionFlags): Promise<ClientOptions["permissions"]> {
  const { permissionMode: mode, allow = [], deny = [] } = flags;
  const rules = [...allow, ...deny];
  if (rules.length > 0) {
    const { checkRule } = await import("@mnemo/tools/internal");
    for (const rule of rules) checkRule(rule);
  }
  return mode || rules.length > 0 ? { mode, allow, deny } : undefined;
}
