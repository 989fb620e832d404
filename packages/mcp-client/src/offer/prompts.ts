import { MnemoError } from "@mnemo/home";
import type { RequestOrigin } from "../connection/calls.js";
import type { ListedPrompt } from "../connection/catalog.js";
import type { McpConnection } from "../connection/connection.js";
import { renderBlock } from "../results/render.js";

/** An optional `name=` or `--name=`, then a quoted or bare value. A quote inside a word is an apostrophe. */
const WORD = /(?:(?:--)?([\w.-]+)=)?(?:"((?:[^"\\]|\\.)*)"(?!\S)|'([^']*)'(?!\S)|(\S+))/gs;

/** The text of a server's prompt, to be sent as the user's message. */
export async function getPrompt(
  connection: McpConnection,
  name: string,
  typed: string,
  signal: AbortSignal,
  caller?: RequestOrigin,
): Promise<string> {
  const { prompts } = connection.catalog;
  const prompt = prompts.find((candidate) => candidate.name === name);
  if (!prompt) {
    throw new MnemoError(`The server ${connection.config.name} has no prompt ${name}.`, {
      code: "mcp_no_prompt",
      hint: `Its prompts are: ${prompts.map((known) => known.name).join(", ") || "none"}.`,
    });
  }
  const params = { name, arguments: bindArguments(prompt, typed) };
  const { messages } = await connection.request(signal, caller, (client, options) =>
    client.getPrompt(params, options),
  );
  const dialogue = messages.some(({ role }) => role !== "user");
  return messages
    .map(({ role, content }) => (dialogue ? `${role}: ` : "") + renderBlock(content).text)
    .join("\n\n");
}

/** Named values go first. The others fill what is left in order, and the last takes any words over. */
export function bindArguments(prompt: ListedPrompt, typed: string): Record<string, string> {
  const declared = prompt.arguments ?? [];
  const isDeclared = (name: string | undefined): name is string =>
    declared.some((known) => known.name === name);
  const refuse = (message: string): MnemoError => {
    const usage = declared.map(({ name, required }) => (required ? `${name}=…` : `[${name}=…]`));
    return new MnemoError(message, {
      code: "mcp_prompt_arguments",
      hint: `Use: ${[prompt.name, ...usage].join(" ")}`,
    });
  };

  const values = new Map<string, string>();
  const loose: string[] = [];
  let flag: string | undefined;
  for (const [word, name, double, single, bare = ""] of typed.matchAll(WORD)) {
    const value = double?.replace(/\\(["\\])/g, "$1") ?? single ?? bare;
    const whole = name === undefined ? value : word;
    if (flag) values.set(flag, whole);
    else if (isDeclared(name)) values.set(name, value);
    else if (word.startsWith("--") && isDeclared(word.slice(2))) {
      flag = word.slice(2);
      continue;
    } else loose.push(whole);
    flag = undefined;
  }
  if (flag) throw refuse(`--${flag} needs a value.`);

  const open = declared.filter(({ name }) => !values.has(name));
  if (open.length === 0 && loose.length > 0)
    throw refuse(`The prompt has no argument left for "${loose[0]}".`);
  for (const [index, { name }] of open.slice(0, loose.length).entries()) {
    values.set(name, loose.slice(index, index === open.length - 1 ? undefined : index + 1).join(" "));
  }
  const missing = declared.filter(({ name, required }) => required && !values.has(name));
  if (missing.length > 0) throw refuse(`The prompt needs ${missing.map(({ name }) => name).join(" and ")}.`);
  return Object.fromEntries(values);
}
