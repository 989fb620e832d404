import { openHome } from "@mnemo/home";
import { Anchor } from "@mnemo/memory";
import { fail, print, printJson, tell } from "@mnemo/terminal/output";
import { describeEvent, describeProposal } from "./describe.js";

/** Opens the anchor, first saying whatever the operator should know of its state. */
function open(): Anchor {
  const anchor = new Anchor(openHome());
  const { edit, problem } = anchor.current();
  if (problem) fail(problem);
  if (edit) tell(`Your edit ${edit.id} is in force, and is put to the agent with your next message.`);
  return anchor;
}

export function overview(): void {
  const anchor = open();
  print(anchor.openProposals().map(describeProposal).join("\n\n") || anchor.current().prompt);
}

export function show(): void {
  print(open().current().prompt);
}

export function proposals({ json }: { json?: boolean }): void {
  const list = open().openProposals();
  if (json) printJson(list);
  else if (list.length > 0) print(list.map(describeProposal).join("\n\n"));
  else tell("Nothing awaits your decision.");
}

export function history({ json }: { json?: boolean }): void {
  const events = open().history();
  if (json) printJson(events);
  else print(events.map(describeEvent).join("\n"));
}
