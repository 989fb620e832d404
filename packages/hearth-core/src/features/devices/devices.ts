import { createHash, randomBytes } from "node:crypto";
import type { Home } from "@mnemo/home";
import type { CommandResults, HearthMessage } from "@mnemo/ipc-protocol";
import type { Frontend, Frontends } from "../../core/frontends/frontends.js";
import { type Device, describeDevice, isNamed, readDevices, removeDevice, writeDevices } from "./store.js";

const CODE_LIFE_MS = 10 * 60_000;
/** A device that reconnects all day should not cost a synced write each time. */
const SEEN_STEP_MS = 60_000;

const REVOKED: HearthMessage = {
  type: "error",
  code: "device_revoked",
  message: "This device has been revoked.",
  hint: "Get a new code with `mnemo pair` on the hearth's host, or leave it with `mnemo unpair`.",
};

/** Secrets are looked up by their hashes, so the time that a look-up takes tells nothing of them. */
const hash = (secret: string): string => createHash("sha256").update(secret).digest("hex");

interface DeviceNames {
  device?: string;
  person?: string;
}

/** The paired devices, and the codes that are still good. Codes are kept in memory only. */
export class Devices {
  readonly #codes = new Map<string, DeviceNames & { expires: Date }>();

  constructor(
    private readonly home: Home,
    private readonly frontends: Frontends,
    private readonly now: () => Date,
  ) {}

  invite(names: DeviceNames): { secret: string; expires: Date } {
    const secret = randomBytes(16).toString("hex");
    const expires = new Date(this.now().getTime() + CODE_LIFE_MS);
    this.#codes.set(hash(secret), { ...names, expires });
    return { secret, expires };
  }

  /** Pairs a device if `secret` is that of a valid code. Names given with the code override those that the device asks for. */
  redeem(secret: string, asked: DeviceNames): Extract<HearthMessage, { type: "paired" }> | undefined {
    for (const [key, { expires }] of this.#codes) if (expires <= this.now()) this.#codes.delete(key);
    const code = this.#codes.get(hash(secret));
    if (!code) return undefined;
    const devices = readDevices(this.home);
    const name = freeName(devices, oneLine(code.device) ?? oneLine(asked.device) ?? "device");
    const person = oneLine(code.person) ?? oneLine(asked.person);
    const token = randomBytes(32).toString("hex");
    const paired = this.now().toISOString();
    writeDevices(this.home, [...devices, { name, person, token_sha256: hash(token), paired }]);
    this.#codes.delete(hash(secret));
    const message = `The device ${name} has been paired${person ? `, and speaks as ${person}` : ""}.`;
    this.frontends.send({ type: "notice", code: "device_paired", message });
    return { type: "paired", token, device: name, person };
  }

  /** The device that holds this token, which counts as seen. */
  recognise(token: string): Device | undefined {
    const devices = readDevices(this.home);
    const wanted = hash(token);
    const device = devices.find(({ token_sha256 }) => token_sha256 === wanted);
    if (!device || this.now().getTime() - Date.parse(device.seen ?? "") < SEEN_STEP_MS) return device;
    device.seen = this.now().toISOString();
    try {
      writeDevices(this.home, devices);
    } catch {
      // A full disk must not lock a device out.
    }
    return device;
  }

  list(): CommandResults["devices"]["devices"] {
    return readDevices(this.home).map((device) => describeDevice(device, this.#connectionsOf(device).length));
  }

  /** Its token stops working, and nothing more is read from its connections or written to them. */
  revoke(name: string): void {
    for (const frontend of this.#connectionsOf(removeDevice(this.home, name))) {
      frontend.send(REVOKED);
      frontend.close();
    }
  }

  #connectionsOf({ name }: Device): Frontend[] {
    return this.frontends.all.filter(({ device, open }) => open && device === name);
  }
}

const oneLine = (text: string | undefined): string | undefined =>
  text?.replace(/[\p{Cc}\s]+/gu, " ").trim() || undefined;

function freeName(devices: Device[], wanted: string): string {
  let name = wanted;
  for (let count = 2; devices.some((device) => isNamed(device, name)); count++) name = `${wanted}-${count}`;
  return name;
}
