import { InvalidArgumentError } from "commander";

export function parsePort(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 65535) return Number(value);
  throw new InvalidArgumentError("Expected a port from 0 to 65535.");
}

/** For a flag that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function count(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 1 to 999999999.");
}

export function parseName(value: string): string {
  const name = value.trim();
  if (name === "" || name.length > 128) throw new InvalidArgumentError("A name has 1 to 128 characters.");
  return name;
}

export function parseAddress(value: string): string {
  const host = value.trim().replace(/^\[(.*)\]$/, "$1");
  if (/^([\w.-]{1,253}|[\da-f.]*(:[\da-f.]*){2,7})$/i.test(host)) return host;
  throw new InvalidArgumentError("Expected a host name or an address, with no port.");
}
