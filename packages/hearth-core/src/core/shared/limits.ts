import { type LiveSettings, MnemoError } from "@mnemo/home";

/** How much of the log one message may carry. Escaping can make it several times as long. */
export function pageBytes(settings: LiveSettings): number {
  const { line_bytes, unread_bytes } = settings.lastGood.limits;
  return Math.min(line_bytes, unread_bytes) / 4;
}

export const hostOnly = (name: string): MnemoError =>
  new MnemoError(`A paired device may not do that (${name}).`, {
    code: "host_only",
    hint: "Do it on the hearth's own machine.",
  });

export function pastLimit(
  settings: LiveSettings,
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
