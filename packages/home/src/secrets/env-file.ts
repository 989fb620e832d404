import { MnemoError } from "../error.js";

// Node's `parseEnv` passes over a faulty line in silence, and reads escapes otherwise than systemd.
const ASSIGNMENT = /^\s*(?:export\s+)?([A-Za-z_]\w*)\s*=(?:\s+#.*|(.*))$/s;
const VALUE = /^(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^"'“”‘’].*?)?)(?:(?<!\s)\s+#.*)?$/s;

/** Reads `NAME=value` lines as systemd and shells write them. Errors never quote a line: it may be a secret. */
export function parseEnvFile(text: string, name: string): Record<string, string> {
  const values: Record<string, string> = {};
  for (const [index, line] of text.split("\n").entries()) {
    if (/^\s*([#;]|$)/.test(line)) continue;
    const [, variable, rest = ""] = ASSIGNMENT.exec(line) ?? [];
    const value = VALUE.exec(rest.trim());
    if (variable === undefined || !value) {
      throw new MnemoError(
        `${name}, line ${index + 1}: expected NAME=value, with any quote straight and closed.`,
        {
          code: "bad_secrets",
          hint: "Correct that line, or start it with # to make it a comment.",
        },
      );
    }
    const [, doubleQuoted, singleQuoted, bare] = value;
    values[variable.toUpperCase()] =
      doubleQuoted?.replace(/\\(["\\$`])/g, "$1") ?? singleQuoted ?? bare ?? "";
  }
  return values;
}

/** Sets one variable and keeps every other line as it is. */
export function setInEnvFile(text: string, variable: string, value: string): string {
  const written = /^[\w./:+=@-]+$/.test(value) ? value : `"${value.replace(/["\\$`]/g, "\\$&")}"`;
  const lines = text === "" ? [] : text.replace(/\n$/, "").split("\n");
  const others = lines.filter((line) => ASSIGNMENT.exec(line)?.[1]?.toUpperCase() !== variable);
  return `${[...others, `${variable}=${written}`].join("\n")}\n`;
}
