import { createHash, randomBytes } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import * as z from "zod";

const LINK_LIFE_MS = 10 * 60_000;
/** Counted from a browser's last visit. */
export const SESSION_LIFE_MS = 30 * 24 * 3_600_000;

const linkSchema = z.object({
  origin: z.string(),
  device: z.object({ name: z.string(), person: z.string().optional() }).optional(),
});
const sessionSchema = z.object({
  origin: z.string(),
  label: z.string(),
  since: z.string(),
  device: z
    .object({ name: z.string(), sealed: z.string(), fingerprint: z.string(), person: z.string().optional() })
    .optional(),
  /** With the cookie, this yields the page's key. A session without it cannot connect. */
  salt: z.string().optional(),
  /** Prefixes what the page stores. It changes whenever another person may be at the browser. */
  scope: z.string().optional(),
});

/** With `device`, the browser that opens the link is paired with the hearth, and has only a device's rights. */
export type SignInLink = z.infer<typeof linkSchema>;
export type BrowserSession = z.infer<typeof sessionSchema>;

export interface Browser {
  id: string;
  /** Such as "Firefox on Linux". */
  label: string;
  /** Its name among the hearth's devices, if it is one. */
  device?: string;
  origin: string;
  since: string;
  seen: string;
}

type Kind = "link" | "spent" | "session" | "revoked";

export const newSecret = (): string => randomBytes(32).toString("base64url");
const fileOf = (kind: Kind, secret: string): string =>
  `${createHash("sha256").update(secret).digest("hex")}.${kind}`;
const idOf = (file: string): string => file.slice(0, 8);

/**
 * The links that are still good and the browsers that are signed in: a file each, named for the hash of its secret.
 * No file is ever rewritten, so a server and the commands beside it need no lock.
 */
export class Browsers {
  constructor(private readonly folder: string) {}

  /** Returns an address that signs one browser in, within ten minutes. */
  invite(link: SignInLink): string {
    const secret = newSecret();
    this.#write(fileOf("link", secret), link);
    return `${link.origin}/enter?code=${secret}`;
  }

  list(): Browser[] {
    return this.#files()
      .filter((file) => file.endsWith(".session"))
      .flatMap((file) => {
        const session = this.#read(file, sessionSchema);
        if (!session) return [];
        const { label, origin, since, device, seen } = session;
        return { id: idOf(file), label, device: device?.name, origin, since, seen };
      })
      .sort((a, b) => a.since.localeCompare(b.since));
  }

  /** Signs one browser out or, with no id, all of them, and then voids the links too. */
  revoke(id?: string): Browser[] {
    const wanted = (each: string): boolean => id === undefined || each === id.trim().toLowerCase();
    const revoked = this.list().filter((browser) => wanted(browser.id));
    for (const file of this.#files().filter((file) => wanted(idOf(file))))
      this.#rename(file, file.replace(/\w+$/, "revoked"));
    return revoked;
  }

  /** @internal Uses a link once. Of several requests, the one that renames its file wins. If `use` fails, the link stays valid. */
  async redeem<T>(
    secret: string,
    origin: string,
    use: (link: SignInLink) => Promise<T>,
  ): Promise<T | undefined> {
    const [file, redeemed] = [fileOf("link", secret), fileOf("spent", secret)];
    const link = this.#read(file, linkSchema);
    if (link?.origin !== origin || !this.#rename(file, redeemed)) return undefined;
    try {
      return await use(link);
    } catch (error) {
      this.#rename(redeemed, file);
      throw error;
    } finally {
      rmSync(join(this.folder, redeemed), { force: true });
    }
  }

  /** @internal */
  saveSession(secret: string, session: BrowserSession): void {
    this.#write(fileOf("session", secret), session);
  }

  /** @internal */
  findSession(secret: string, origin: string): BrowserSession | undefined {
    const session = this.#read(fileOf("session", secret), sessionSchema);
    return session?.origin === origin ? session : undefined;
  }

  /** @internal */
  wasRevoked(secret: string): boolean {
    return existsSync(join(this.folder, fileOf("revoked", secret)));
  }

  /** @internal Records a visit, from which the session's life is counted. */
  touch(secret: string): void {
    try {
      utimesSync(join(this.folder, fileOf("session", secret)), new Date(), new Date());
    } catch {
      // It has just been revoked, or the disk is read-only: neither should fail the request.
    }
  }

  /** @internal */
  removeSession(secret: string): void {
    rmSync(join(this.folder, fileOf("session", secret)), { force: true });
  }

  #files(): string[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return names.filter((file) => /^[\da-f]{64}\.[a-z]+$/.test(file));
  }

  /** Returns false if the file is gone, as when another process has renamed it first. */
  #rename(file: string, name: string): boolean {
    try {
      renameSync(join(this.folder, file), join(this.folder, name));
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return false;
      throw error;
    }
  }

  /** Returns `undefined` for a file that is missing, damaged or expired, and deletes an expired one. */
  #read<Value>(file: string, schema: z.ZodType<Value>): (Value & { seen: string }) | undefined {
    const path = join(this.folder, file);
    try {
      const { mtime } = statSync(path);
      if (Date.now() - mtime.getTime() < (file.endsWith(".link") ? LINK_LIFE_MS : SESSION_LIFE_MS))
        return { ...schema.parse(JSON.parse(readFileSync(path, "utf8"))), seen: mtime.toISOString() };
      unlinkSync(path);
    } catch {}
    return undefined;
  }

  #write(file: string, value: SignInLink | BrowserSession): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    // Reading a file deletes it if it has expired.
    for (const other of this.#files()) this.#read(other, z.object({}));
    const path = join(this.folder, file);
    writeFileSync(`${path}.tmp`, `${JSON.stringify(value)}\n`, { mode: 0o600 });
    renameSync(`${path}.tmp`, path);
  }
}
