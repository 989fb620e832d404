import { hostname } from "node:os";
import {
  errorCode,
  type Home,
  loadSettings,
  MnemoError,
  type Pairing,
  runningHearth,
  savePairing,
  toMnemoError,
} from "@mnemo/home/internal";
import { readPairingCode, redeemInvitation } from "@mnemo/ipc-protocol/node";
import { findHearth } from "./target.js";

/** Makes a home a device of the hearth that made `code`. By default it takes this machine's name. */
export async function pairHome(
  home: Home,
  code: string,
  { name, person }: { name?: string; person?: string } = {},
): Promise<Pairing> {
  const invitation = readPairingCode(code);
  if (runningHearth(home)) {
    throw new MnemoError(`A hearth of its own is running for ${home.dir}. The code is still good.`, {
      code: "hearth_running",
      hint: "Use the code on the other machine. If this is that one, run `mnemo hearth stop` first.",
    });
  }
  const pairing = await redeemInvitation(invitation, {
    device: name ?? hostname().slice(0, 128),
    person: person ?? loadSettings(home).person,
  });
  savePairing(home, pairing);
  return pairing;
}

/** Returns false if it was not paired. The pairing goes even if the hearth cannot be told, which `onUnreachable` hears. */
export async function unpairHome(home: Home, onUnreachable: (problem: MnemoError) => void): Promise<boolean> {
  try {
    const target = await findHearth(home);
    if (!target.pairing) return false;
    await target.command({ name: "unpair" });
  } catch (error) {
    if (errorCode(error) !== "device_revoked") onUnreachable(toMnemoError(error));
  }
  savePairing(home, undefined);
  return true;
}
