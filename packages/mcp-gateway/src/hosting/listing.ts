import { fileStamp, type Home, type Publication, publishGateway } from "@mnemo/home/internal";
import type { DiskFullRetry } from "../disk-full.js";
import { reasonOf } from "../protocol/messages.js";
import { CALLER_HEADER } from "../relay/callers.js";

const CHECK_MS = 500;

export interface GatewayIdentity {
  label: string;
  token: string;
  /** Listed as a `Mnemo-Caller` header, so that whoever uses the entry is one caller across sessions. */
  caller?: string;
  /** Marks the entry as this home's own hub. */
  hub?: boolean;
}

/** One gateway's entry in `gateway.json`, put back if it goes missing. */
export class GatewayListing {
  readonly #home: Home;
  readonly #listed: GatewayIdentity;
  readonly #log: (line: string) => void;
  readonly #retryIfDiskFull: DiskFullRetry;
  #publication: Publication | undefined;
  #watch: NodeJS.Timeout | undefined;
  #relisting: Promise<void> | undefined;

  constructor(
    home: Home,
    listed: GatewayIdentity,
    log: (line: string) => void,
    retryIfDiskFull: DiskFullRetry,
  ) {
    this.#home = home;
    this.#listed = listed;
    this.#log = log;
    this.#retryIfDiskFull = retryIfDiskFull;
  }

  async publish(url: string): Promise<void> {
    await this.#stopWatching();
    await this.#write(url);
    let seen: string | undefined | null = null;
    let judged = false;
    this.#watch = setInterval(() => {
      const stamp = fileStamp(this.#home.gateways);
      // A file that has only just changed may be half saved.
      if (stamp !== seen) [seen, judged] = [stamp, false];
      else if (!judged && !this.#relisting) {
        judged = true;
        this.#relisting = this.#relist(url).finally(() => {
          this.#relisting = undefined;
          // If it was written and has gone again, the stamp is as it was.
          if (fileStamp(this.#home.gateways) !== stamp) seen = null;
        });
      }
    }, CHECK_MS).unref();
  }

  async withdraw(): Promise<void> {
    await this.#stopWatching();
    await this.#retryIfDiskFull(() => this.#publication?.withdraw());
  }

  async #write(url: string): Promise<void> {
    const path = this.#home.gateways;
    const { label, token, caller, hub } = this.#listed;
    const headers = { Authorization: `Bearer ${token}`, ...(caller && { [CALLER_HEADER]: caller }) };
    this.#publication = await this.#retryIfDiskFull(() =>
      publishGateway(this.#home, { label, url, headers, hub }),
    );
    const { backup, replaced } = this.#publication;
    if (backup) this.#log(`${path} was broken or had comments. It was copied to ${backup}.`);
    if (replaced)
      this.#log(`This replaces another "${label}" in ${path}, which will be put back afterwards.`);
  }

  /** Never rejects. */
  async #relist(url: string): Promise<void> {
    try {
      if (!this.#publication?.isMissing()) return;
      await this.#write(url);
      this.#log(`"${this.#listed.label}" had gone from ${this.#home.gateways}, and is listed again.`);
    } catch (error) {
      this.#log(`The gateway may be unlisted: ${reasonOf(error)}`);
    }
  }

  async #stopWatching(): Promise<void> {
    clearInterval(this.#watch);
    await this.#relisting;
  }
}
