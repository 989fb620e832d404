import type { Command } from "@mnemo/ipc-protocol";
import { useCommand } from "../app/hearth.js";

/** `useCommand`, run again whenever the history is replaced, so that forgotten turns leave the screen. */
export const useMemory = <Given extends Command>(command: Given | undefined) =>
  useCommand(command, ["history"]);
