import { fileStamp } from "../files/stamp.js";
import type { Home } from "../home.js";
import { accountsFile } from "../secrets/accounts.js";
import { Redactor } from "../secrets/redactor.js";
import { knownSecrets } from "./known-secrets.js";
import { loadSettings, type Settings } from "./settings.js";

/** The settings and known secrets, read again whenever one of their files changes. */
export class LiveSettings {
  readonly #home: Home;
  /** Never shrinks: a key that has been replaced is still a secret. */
  readonly #secrets = new Set<string>();
  #redactor = new Redactor([]);
  #settings: Settings;
  #failure: unknown;
  #stamp: string;
  readonly #recheckMs: number;
  #checkedAt = performance.now();

  /** With `recheckMs`, the files are looked at no more often than that, for a caller on a hot path. */
  constructor(home: Home, { recheckMs = 0 } = {}) {
    this.#home = home;
    this.#recheckMs = recheckMs;
    this.#stamp = this.#readStamp();
    this.#settings = this.#load();
  }

  /** Throws while a file is broken. The old settings could allow what the user is just trying to turn off. */
  get current(): Settings {
    this.#refresh();
    if (this.#failure) throw this.#failure;
    return this.#settings;
  }

  /** For work that must go on whatever state the files are in, such as logging a turn. */
  get lastGood(): Settings {
    this.#refresh();
    return this.#settings;
  }

  get redactor(): Redactor {
    this.#refresh();
    return this.#redactor;
  }

  /** Adds secrets that no file or variable's name gives away. */
  conceal(secrets: Iterable<string>): void {
    for (const secret of secrets) this.#secrets.add(secret);
    this.#redactor = new Redactor(this.#secrets);
  }

  #refresh(): void {
    const now = performance.now();
    if (now - this.#checkedAt < this.#recheckMs) return;
    this.#checkedAt = now;
    const stamp = this.#readStamp();
    if (stamp === this.#stamp) return;
    this.#stamp = stamp;
    try {
      this.#settings = this.#load();
      this.#failure = undefined;
    } catch (error) {
      this.#failure = error;
    }
  }

  #load(): Settings {
    const settings = loadSettings(this.#home);
    this.conceal(knownSecrets(this.#home, settings));
    return settings;
  }

  #readStamp(): string {
    const home = this.#home;
    return [home.config, home.secrets, home.gateways, home.path("mcp.json"), home.signIns, accountsFile(home)]
      .map(fileStamp)
      .join();
  }
}
