import { stripVTControlCharacters } from "node:util";

/** Makes outside text safe for a terminal: no escape sequence, and no control character but newline and tab. */
export const inert = (text: string): string => stripVTControlCharacters(text).replace(/[^\P{Cc}\n\t]/gu, "");

/** Prints a result. */
export function print(text: string): void {
  process.stdout.write(`${inert(text)}\n`);
}

/** Prints one line of JSON. Controls that JSON allows bare are escaped, so it too is safe for a terminal. */
export function printJson(value: unknown): void {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  process.stdout.write(`${JSON.stringify(value).replace(/\p{Cc}/gu, escaped)}\n`);
}

/** Prints anything that is not a result. */
export function tell(text: string): void {
  process.stderr.write(`${inert(text)}\n`);
}

/** Reports a fault that does not fail the command. */
export const warn = (message: string): void => tell(`mnemo: ${message}`);

/** Reports a failure with its cure, and sets the exit code. */
export function fail(error: unknown): void {
  tell(`mnemo: ${error instanceof Error ? error.message : String(error)}`);
  if (error instanceof Error && "hint" in error) tell(String(error.hint));
  process.exitCode = 1;
}
