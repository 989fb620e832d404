import { type Home, MnemoError, readPairing } from "@mnemo/home/internal";
import { Browsers } from "@mnemo/web";
import { findHearth, type HearthTarget } from "../hearth/target.js";
import { chooseOrigin, secureOrigins } from "./origins.js";
import { runningWeb } from "./running.js";
import { type ServedPage, type ServeOptions, servePage } from "./serve.js";

type Listed = ReturnType<Browsers["list"]>;

/** A home's page, whichever process serves it, and the browsers that are signed in to it. */
export class WebHost {
  readonly #home: Home;
  readonly #browsers: Browsers;

  constructor(home: Home) {
    this.#home = home;
    this.#browsers = new Browsers(home.path("browsers"));
  }

  /** Serves it from this process. Rejects with `web_running` if another does. */
  serve(hearth: HearthTarget, options: ServeOptions = {}): Promise<ServedPage> {
    return servePage(hearth, this.#browsers, options);
  }

  /** A link that signs one browser in, within ten minutes. `address` chooses among those that are served. */
  link(address?: string): string {
    const { origin, outward } = runningWeb(this.#home);
    return this.#browsers.invite({ origin: address ? chooseOrigin([origin, ...outward], address) : origin });
  }

  /** Such a link for a browser on another machine, which gets only a paired device's rights. */
  pair(
    device: { name: string; person?: string },
    address?: string,
  ): { link: string; origin: string; others: string[]; fingerprint?: string } {
    if (readPairing(this.#home)) {
      throw new MnemoError("This machine is itself a paired device, and may not pair another.", {
        code: "host_only",
        hint: "Run `mnemo web` on the hearth's own machine, and pair the phone there.",
      });
    }
    const { outward, fingerprint } = runningWeb(this.#home);
    const origins = secureOrigins(outward);
    const origin = address ? chooseOrigin(origins, address) : origins[0];
    const others = origins.filter((other) => other !== origin);
    return { link: this.#browsers.invite({ origin, device }), origin, others, fingerprint };
  }

  browsers(): Listed {
    return this.#browsers.list();
  }

  /** Signs out one browser or, with no id, all. Returns those that it was. */
  async signOut(id?: string): Promise<Listed> {
    const revoked = this.#browsers.revoke(id);
    if (id !== undefined && revoked.length === 0) {
      throw new MnemoError(`No browser has the id ${id}.`, {
        code: "no_such_browser",
        hint: "`mnemo web list` lists them.",
      });
    }
    // No cookie yields a device's token any longer, so this only tidies the hearth's list.
    for (const { device } of revoked) {
      if (device === undefined) continue;
      await findHearth(this.#home)
        .then((hearth) => hearth.command({ name: "devices", revoke: device }))
        .catch(() => {});
    }
    return revoked;
  }

  /** Signs out the browser of a device that the hearth has revoked. */
  dropDevice(name: string): void {
    for (const { id, device } of this.#browsers.list())
      if (device?.toLowerCase() === name.trim().toLowerCase()) this.#browsers.revoke(id);
  }
}
