import { type Home, type Lock, lockHolder, MnemoError, tryLock } from "@mnemo/home";

/** The sole right, within a home, to a gateway's label or to a named tunnel's hostname. */
export function claimName(home: Home, kind: "label" | "hostname", name: string): Lock {
  const path = home.path(`gateway-${kind}-${name}.lock`);
  const lock = tryLock(path);
  if (lock) return lock;
  throw new MnemoError(
    `A gateway with the ${kind} "${name}" is already running (process ${lockHolder(path)}).`,
    {
      code: "gateway_running",
      hint: `End that one first, or choose another ${kind}.`,
    },
  );
}
