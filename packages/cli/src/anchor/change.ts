import { spawnSync } from "node:child_process";
import { type Environment, MnemoError, openHome } from "@mnemo/home";
import { Anchor } from "@mnemo/memory";
import { print, tell } from "@mnemo/terminal/output";
import { misuse } from "../flags/misuse.js";

export async function edit(part: "continuity" | "protocol"): Promise<void> {
  const home = openHome();
  const anchor = new Anchor(home);
  const path = await anchor.fileToEdit(part);
  const before = anchor.current();
  runEditor(path, home.env);
  const { edit, problem, prompt } = anchor.current();
  if (problem) throw problem;
  if (edit && edit.id !== before.edit?.id) {
    print(edit.diff);
    tell(`Your edit ${edit.id} is put to the agent with your next message.`);
  } else tell(prompt === before.prompt ? "Nothing changed." : "Saved.");
}

function runEditor(path: string, env: Environment): void {
  const editor = env.VISUAL?.trim() || env.EDITOR?.trim() || (process.stdin.isTTY ? "vi" : undefined);
  const failure = (message: string): MnemoError =>
    new MnemoError(message, {
      code: "no_editor",
      hint: `Set EDITOR to your editor, or edit ${path} directly.`,
    });
  if (!editor) throw failure("No editor is set.");
  // The variable is a shell command by custom, as in `code --wait`. The path is only ever an argument.
  const { status } = spawnSync("/bin/sh", ["-c", `${editor} "$1"`, "sh", path], { stdio: "inherit" });
  if (status !== 0) throw failure(`The editor (${editor}) failed. Anything that it saved still counts.`);
}

export async function decide(decision: "approve" | "reject", given: string | undefined): Promise<void> {
  const anchor = new Anchor(openHome());
  const open = anchor.openProposals();
  if (given === undefined && open.length > 1) {
    misuse(`say which change: ${open.map((proposal) => proposal.id).join(", ")}`);
  }
  const id = given ?? open[0]?.id;
  if (id === undefined) {
    const hint = "To change the anchor yourself, run `mnemo anchor edit`.";
    throw new MnemoError("Nothing awaits your decision.", { code: "not_found", hint });
  }
  await anchor[decision](id);
  const decided = open.find((proposal) => proposal.id === id);
  if (decided) print(decided.diff);
  const outcomes =
    decided?.by === "agent"
      ? { approve: "applied", reject: "turned down" }
      : { approve: "kept", reject: "undone" };
  tell(`Change ${id} is ${outcomes[decision]}.`);
}
