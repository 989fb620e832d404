import { text } from "node:stream/consumers";
import { openHome } from "@mnemo/home";
import { pairHome, unpairHome } from "@mnemo/ops/hearth";
import { tell } from "@mnemo/terminal/output";
import { type PairFlags, WHAT_IT_GRANTS } from "./invite.js";

export async function join(code: string, flags: PairFlags): Promise<void> {
  const pairing = await pairHome(openHome(), code === "-" ? await text(process.stdin) : code, flags);
  const speaker = pairing.person ? `You speak as ${pairing.person}.` : "No speaker is named for it.";
  tell(`Paired with the hearth at ${pairing.host}, as the device ${pairing.device}. ${speaker}`);
  tell(WHAT_IT_GRANTS);
  tell("`mnemo` now talks to that hearth, until you run `mnemo unpair`.");
}

export async function leave(): Promise<void> {
  const wasPaired = await unpairHome(openHome(), ({ message }) =>
    tell(`${message}\nIf \`mnemo devices\` on its host still lists this device, revoke it there.`),
  );
  tell(wasPaired ? "Unpaired. `mnemo` now uses this machine's own hearth." : "This machine is not paired.");
}
