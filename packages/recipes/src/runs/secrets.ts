import { createHash } from "node:crypto";
import {
  type Environment,
  type Home,
  knownSecrets,
  loadSettings,
  MnemoError,
  mapStrings,
  ownSecrets,
  Redactor,
} from "@mnemo/home/internal";

/** Anything shorter is too likely to be an ordinary word. */
const SHORTEST_SECRET = 8;
const SEAL = /\[secret:[\da-f]{16}\]/g;

/**
 * Keeps secrets out of a run's checkpoints. One command may hand a token to the next, so a checkpoint holds a "seal"
 * in its place: a salted hash, by which a resumed run finds the token again among the known secrets.
 */
export class RunSecrets {
  /** What commands inherit: the user's environment without mnemo's own keys and tokens. */
  readonly environment: Environment;
  readonly #redactor: Redactor;
  readonly #bySeal = new Map<string, string>();

  constructor(home: Home, runId: string) {
    const settings = loadSettings(home);
    const known = knownSecrets(home, settings);
    this.#redactor = new Redactor(known);
    const forms = known.flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)]);
    for (const secret of forms.sort((a, b) => b.length - a.length)) {
      const digest = createHash("sha256").update(runId).update(secret).digest("hex");
      if (secret.length >= SHORTEST_SECRET) this.#bySeal.set(`[secret:${digest.slice(0, 16)}]`, secret);
    }
    const own = ownSecrets(settings);
    const isOwn = (value = ""): boolean =>
      own.some((secret) => (secret.length < SHORTEST_SECRET ? value === secret : value.includes(secret)));
    this.environment = Object.fromEntries(Object.entries(home.env).filter(([, value]) => !isOwn(value)));
  }

  /** For what a person or a model will read. */
  redact(text: string): string {
    return this.#redactor.redact(text);
  }

  seal<T>(value: T): T {
    return mapStrings(value, (text) =>
      [...this.#bySeal].reduce((sealed, [seal, secret]) => sealed.replaceAll(secret, seal), text),
    );
  }

  unseal<T>(value: T): T {
    return mapStrings(value, (text) => text.replace(SEAL, (seal) => this.#bySeal.get(seal) ?? lostSecret()));
  }
}

function lostSecret(): never {
  throw new MnemoError("This run used a secret that is no longer in the environment or in secrets.env.", {
    code: "secret_missing",
    hint: "Set it as it was and resume again, or start a new run.",
  });
}
