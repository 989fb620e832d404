import {
  claimHearth,
  type Home,
  MnemoError,
  parseJson,
  readText,
  type Store,
  writeAtomic,
} from "@mnemo/home/internal";
import * as z from "zod";

const FILE = "devices.json";

export const deviceStore: Store = { name: FILE, forget: "skip", backup: "secret" };

const deviceSchema = z.looseObject({
  name: z.string().min(1),
  person: z.string().optional(),
  token_sha256: z.string(),
  paired: z.string(),
  seen: z.string().optional(),
});

export type Device = z.infer<typeof deviceSchema>;

export function readDevices(home: Home): Device[] {
  const text = readText(home.path(FILE));
  return text?.trim()
    ? parseJson(text, z.object({ devices: z.array(deviceSchema) }), home.path(FILE)).devices
    : [];
}

/** Only the holder of the home's claim may write. */
export function writeDevices(home: Home, devices: Device[]): void {
  writeAtomic(home.path(FILE), `${JSON.stringify({ devices }, undefined, 2)}\n`);
}

export const isNamed = (device: Device, name: string): boolean =>
  device.name.toLowerCase() === name.trim().toLowerCase();

export function removeDevice(home: Home, name: string): Device {
  const devices = readDevices(home);
  const device = devices.find((each) => isNamed(each, name));
  if (!device) {
    throw new MnemoError(`No device is named ${name}.`, {
      code: "no_such_device",
      hint: "`mnemo devices` lists them.",
    });
  }
  writeDevices(home, devices.toSpliced(devices.indexOf(device), 1));
  return device;
}

export const describeDevice = ({ name, person, paired, seen }: Device, connections = 0) => ({
  name,
  person,
  paired,
  seen,
  connections,
});

/** What the `devices` command does, for a home whose hearth is not running. */
export function devicesWithoutHearth(home: Home, revoke?: string): ReturnType<typeof describeDevice>[] {
  if (revoke !== undefined) {
    const claim = claimHearth(home);
    try {
      removeDevice(home, revoke);
    } finally {
      claim.release();
    }
  }
  return readDevices(home).map((device) => describeDevice(device));
}
