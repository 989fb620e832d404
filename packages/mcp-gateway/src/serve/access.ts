import { timingSafeEqual } from "node:crypto";

const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];

/** Clients differ on whether they add the scheme to a value that may have it already. */
export const withoutScheme = (value: string): string => value.trim().replace(/^(Bearer +){1,2}/i, "");

const hostName = (host: string): string => host.toLowerCase().replace(/\.?(:\d+)?$/, "");

/** Checks a request's token, `Host` and `Origin`. A tunnel's traffic arrives from loopback, so the peer's address counts for nothing. */
export class AccessCheck {
  readonly #token: Buffer;
  #hosts = new Set(LOOPBACK);

  constructor(token: string) {
    this.#token = Buffer.from(token, "latin1");
  }

  setPublicHosts(hosts: string[]): void {
    this.#hosts = new Set([...LOOPBACK, ...hosts.map(hostName)]);
  }

  /** Does the same work however much of the token, or of its length, is right. */
  hasToken(authorization = ""): boolean {
    const given = Buffer.from(withoutScheme(authorization), "latin1");
    const sameLength = given.length === this.#token.length;
    return timingSafeEqual(sameLength ? given : this.#token, this.#token) && sameLength;
  }

  knowsHost(host = ""): boolean {
    return this.#hosts.has(hostName(host));
  }

  knowsOrigin(origin: string | undefined): boolean {
    return origin === undefined || this.knowsHost(/^https?:\/\/(.*)$/.exec(origin)?.[1]);
  }
}
