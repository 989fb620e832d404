import { hostname } from "node:os";
import { text } from "node:stream/consumers";
import { errorCode, loadSettings, MnemoError, openHome, runningHearth, savePairing } from "@mnemo/home";
import { readPairingCode, redeemInvitation } from "@mnemo/ipc-protocol/node";
import type { PairFlags } from "../commands/host/devices.js";
import { findTarget } from "../hearth/target.js";
import { tell } from "../terminal/output.js";
import { WHAT_IT_GRANTS } from "./invite.js";

export async function join(code: string, flags: PairFlags): Promise<void> {
  const invitation = readPairingCode(code === "-" ? await text(process.stdin) : code);
  const home = openHome();
  if (runningHearth(home)) {
    throw new MnemoError(`A hearth of its own is running for ${home.dir}. The code is still good.`, {
      code: "hearth_running",
      hint: "Use the code on the other machine. If this is that one, run `mnemo hearth stop` first.",
    });
  }
  const pairing = await redeemInvitation(invitation, {
    device: flags.name ?? hostname().slice(0, 128),
    person: flags.person ?? loadSettings(home).person,
  });
  savePairing(home, pairing);
  const speaker = pairing.person ? `You speak as ${pairing.person}.` : "No speaker is named for it.";
  tell(`Paired with the hearth at ${pairing.host}, as the device ${pairing.device}. ${speaker}`);
  tell(WHAT_IT_GRANTS);
  tell("`mnemo` now talks to that hearth, until you run `mnemo unpair`.");
}

/** The pairing goes even if the hearth cannot be told. */
export async function leave(): Promise<void> {
  const home = openHome();
  try {
    const target = await findTarget(home);
    if (!target.pairing) return tell("This machine is not paired.");
    await target.command({ name: "unpair" });
  } catch (error) {
    if (errorCode(error) !== "device_revoked") {
      tell(
        `${(error as Error).message}\nIf \`mnemo devices\` on its host still lists this device, revoke it there.`,
      );
    }
  }
  savePairing(home, undefined);
  tell("Unpaired. `mnemo` now uses this machine's own hearth.");
}
