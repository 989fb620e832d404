import { HearthError } from "../../client/error.js";
import type { Problem } from "../../shapes.js";
import type { ChatSession } from "../session.js";

/** A command that the user types. Help and completion follow from it. */
export interface SlashCommand {
  name: string;
  /** Its argument as help shows it, in brackets if it may be left out. */
  argument?: string;
  summary: string;
  /** What it throws is shown in the transcript. */
  run(argument: string, frontend: SlashContext): unknown;
  /** Whole arguments that `typed` may grow into. They may hold outside text. */
  complete?(typed: string, frontend: SlashContext): string[] | Promise<string[]>;
}

export type SlashAction = Pick<SlashCommand, "run" | "complete">;

/** What slash commands need of a frontend. Only `session` is required. */
export interface SlashContext {
  session: ChatSession;
  /** Its own commands. One with the name of a shared command takes its place. */
  commands?: readonly SlashCommand[];
  /** Its keys and what they do, for `/help`. */
  keys?: readonly (readonly [string, string])[];
  /** Sends a message, where that takes more than `session.send`. */
  send?(text: string): Promise<void>;
  /** Gets the text of a command or message that failed, to put it back in the editor. */
  restoreDraft?(text: string, problem: Problem): void;
  /** For `/model` alone, which otherwise lists the models. With `undefined`, nothing changes. */
  pickModel?(): Promise<string | undefined>;
  /** The paths that the user can type. `cwd` is absent where the hearth is on another machine. */
  files?: { cwd?: string; resolve(typed: string): string; complete(typed: string): string[] };
}

/** Such as `/model [NAME]`. */
export const synopsis = ({ name, argument }: SlashCommand): string =>
  `/${name}${argument ? ` ${argument}` : ""}`;

/** A command is a slash and one word at the very start, so `/etc/hosts` and `// note` are messages. */
export function parseSlashCommand(text: string): { name: string; argument: string } | undefined {
  const [whole, name] = /^\/([\w.-]+:[^\s/]\S*|[a-z][\w-]*)(?=\s|$)/i.exec(text) ?? [];
  return whole && name ? { name: name.toLowerCase(), argument: text.slice(whole.length).trim() } : undefined;
}

/** Whether a text must be kept out of history and storage. Someone may well type the key itself after `/key`. */
export const mayHoldKey = (text: string): boolean => parseSlashCommand(text)?.name === "key";

export const badCommand = (message: string, hint: string): HearthError =>
  new HearthError({ code: "bad_command", message, hint });

export async function sendMessage(text: string, { send, session }: SlashContext): Promise<void> {
  await (send ? send(text) : session.send(text));
}
