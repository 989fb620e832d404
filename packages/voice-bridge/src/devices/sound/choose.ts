import type { SoundDevice } from "./protocol.js";

/** The device with this name, or the only one whose name holds it. Letter case does not count. */
export function chooseDevice<Device extends SoundDevice>(
  devices: readonly Device[],
  kind: SoundDevice["kind"],
  name: string,
): Device {
  const ofKind = devices.filter((device) => device.kind === kind);
  const part = name.toLowerCase();
  const matches = ofKind.filter((device) => device.name.toLowerCase().includes(part));
  const exact = matches.find((device) => device.name.toLowerCase() === part);
  const chosen = exact ?? (matches.length === 1 ? matches[0] : undefined);
  if (chosen) return chosen;
  throw new Error(`${matches.length === 0 ? "no" : "more than one"} ${kind} matches "${name}"`);
}
