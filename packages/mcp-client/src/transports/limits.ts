import { jsonShape, MnemoError } from "@mnemo/home";

/** The most that one message from a server may hold. */
export const MESSAGE_BYTES = 16 * 2 ** 20;
export const MESSAGE_PARTS = 500_000;

const tooLarge = (amount: string): MnemoError =>
  new MnemoError(`It sent a message of over ${amount}.`, {
    code: "mcp_too_large",
    hint: "Ask it for less at a time.",
  });

export const tooLong = (): MnemoError => tooLarge(`${MESSAGE_BYTES / 2 ** 20} MiB`);

/** Why a message is not worth parsing. */
export const excessOf = (json: string): MnemoError | undefined =>
  json.length > MESSAGE_PARTS && jsonShape(json).parts > MESSAGE_PARTS
    ? tooLarge(`${MESSAGE_PARTS} lists, objects and keys`)
    : undefined;
