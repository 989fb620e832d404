import { tell } from "../terminal/output.js";

/** What a server prints while it serves may quote a call, and so the conversation. It reaches a terminal and no log. */
export function serverOutput(log: (line: string) => void): (line: string) => void {
  if (process.stderr.isTTY) return tell;
  let told = false;
  return () => {
    if (!told)
      log(
        "What the server prints is left out, as it may quote a call. Run the gateway in a terminal to see it.",
      );
    told = true;
  };
}
