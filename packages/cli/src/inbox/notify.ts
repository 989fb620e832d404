import { findTarget } from "../hearth/target.js";
import { composeMessage } from "../print/input.js";

export async function notify(words: string, source: string | undefined): Promise<void> {
  const target = await findTarget();
  const limit = target.settings.limits.message_bytes;
  const text = words === "-" ? await composeMessage("", { wait: true, limit }) : words;
  await target.command({ name: "notify", text, source });
}
