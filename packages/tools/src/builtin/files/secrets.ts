import { existsSync } from "node:fs";
import {
  expandTilde,
  isCredentialFile,
  isWithin,
  knownSecrets,
  REDACTED,
  Redactor,
} from "@mnemo/home/internal";
import type { BuiltinOptions } from "../options.js";
import { realPath } from "./private.js";

/** Tells credential files by their real path or the name that was given, and by what the sandbox hides. */
export function credentialTest({
  home,
  settings,
}: BuiltinOptions): (real: string, given?: string) => boolean {
  const hidden = settings()
    .shell.hidden.map((path) => expandTilde(path, home.env))
    .filter((path) => existsSync(path))
    .map((path) => realPath(path));
  return (real, given = real) =>
    isCredentialFile(real) || isCredentialFile(given) || hidden.some((path) => isWithin(path, real));
}

/** A file's text as a model may see it, line for line. One line of a private key, shown alone, would not be recognised. */
export const withoutSecretShapes = (text: string): string => new Redactor([]).redact(text);

const placeholders = (text: string): number => text.split(REDACTED).length - 1;

/** Whether a new text has the placeholder where the old one may have had a secret. */
export function overwritesSecret({ home, settings }: BuiltinOptions, before: string, after: string): boolean {
  if (!after.includes(REDACTED)) return false;
  const redactor = new Redactor(knownSecrets(home, settings()));
  const secrets = (text: string): number => placeholders(redactor.redact(text)) - placeholders(text);
  return placeholders(after) > placeholders(before) || secrets(after) < secrets(before);
}

/** A call's arguments as a record may keep them. Of a change to a credential file, that is only the path. */
export function recordedArguments(tool: string, args: unknown): unknown {
  const { path } = Object(args);
  const isChange = tool === "write_file" || tool === "edit_file";
  return isChange && typeof path === "string" && isCredentialFile(path) ? { path } : args;
}
