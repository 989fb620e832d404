import { isLoopback } from "@mnemo/home/internal";
import { print, printJson, tell } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";

export interface PairFlags {
  person?: string;
  name?: string;
  address?: string;
  json?: boolean;
}

export const WHAT_IT_GRANTS =
  "Every paired device sees the whole conversation, past and future, and can use and approve the hearth's tools.";

export async function invite({ person, name, address, json }: PairFlags): Promise<void> {
  const target = await findTarget();
  if (target.local && (await target.launch())) tell("Started a hearth in the background.");
  const made = await target.command({ name: "pair", person, device: name, address });

  tell(`${WHAT_IT_GRANTS}\n`);
  tell(`Within ten minutes, run \`mnemo pair CODE\` on the other machine. This code works once:\n`);
  if (json) printJson(made);
  else print(made.code);
  tell(`\nIt leads to ${made.hosts.join(" or ")}, port ${made.port}.`);
  tell(
    person
      ? `The device will speak as ${person}.`
      : "The device will name its own speaker. To decide that here, add --person.",
  );
  // Whoever asks for a loopback address has forwarded the port, as Docker does.
  if (!address && made.hosts.every(isLoopback)) {
    tell(
      "warning: no other machine can reach that address, unless you forward the port. Run `mnemo hearth stop`, " +
        "then `mnemo hearth --host ADDRESS` with a LAN or Tailscale address, and make a new code.",
    );
  }
}
