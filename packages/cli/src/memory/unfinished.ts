import { locateHome, toMnemoError } from "@mnemo/home";
import { isForgetting } from "@mnemo/memory/internal";
import { warn } from "@mnemo/terminal/output";

/** Finishes a forgetting that a crash or an outage cut short. What still fails does not stop the command. */
export async function finishForgetting(): Promise<void> {
  const home = locateHome();
  if (!isForgetting(home)) return;
  const { sendForget } = await import("./forget.js");
  const { failures } = await sendForget(home, {}).catch((error: unknown) => ({
    failures: [toMnemoError(error)],
  }));
  for (const { message, hint } of failures) warn(`Forgetting is unfinished. ${message} ${hint}`);
}
