import type { Command } from "@mnemo/ipc-protocol";
import { useCommand } from "../app/hearth.js";

/** Asks again whenever the history is replaced, so that what any frontend forgets leaves the screen. */
export const useMemory = <Given extends Command>(command: Given | undefined) =>
  useCommand(command, ["history"]);
