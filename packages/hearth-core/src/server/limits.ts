import { MnemoError } from "@mnemo/home";
import type { ServerContext } from "./context.js";

export function pastLimit(
  { settings }: ServerContext,
  fault: string,
  key: "line_bytes" | "message_bytes" | "queued_messages",
): MnemoError {
  const limit = settings.lastGood.limits[key];
  const mebibytes = limit / 2 ** 20;
  const amount =
    key === "queued_messages" ? limit : Number.isInteger(mebibytes) ? `${mebibytes} MiB` : `${limit} bytes`;
  return new MnemoError(`${fault}: the limit is ${amount}.`, {
    code: "limit_exceeded",
    hint: `Send less at a time, or raise ${key} under [limits] in config.toml.`,
  });
}
