import type { Command, CommandResults } from "@mnemo/ipc-protocol";
import { useEffect } from "preact/hooks";
import { type CommandState, onMessage, useCommand } from "../app/hearth.js";

/** Asks again whenever the history is replaced, so that what any frontend forgets leaves the screen. */
export function useMemory<Given extends Command>(
  command: Given | undefined,
): CommandState<CommandResults[Given["name"]]> {
  const answer = useCommand(command);
  const { reload } = answer;
  useEffect(() => onMessage("history", ({ resumed }) => resumed || reload()), [reload]);
  return answer;
}
