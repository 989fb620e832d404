import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

let ownStartTime: string | undefined;

/** A name for this process that no later one will have. It begins with the process id. */
export function thisProcess(): string {
  try {
    ownStartTime ??= startTimeOf(process.pid);
  } catch {
    // On a system that cannot tell, the id has to do.
  }
  return `${process.pid}@${ownStartTime ?? "unknown"}`;
}

export function isAlive(name: string): boolean {
  const [, pid, startTime] = /^([1-9]\d*)@(.+)$/.exec(name) ?? [];
  if (pid === undefined) return false;
  try {
    const found = startTimeOf(Number(pid));
    return found !== undefined && (found === startTime || startTime === "unknown");
  } catch {
    // Looking also fails for want of descriptors or processes, which must not cost a living holder its lock.
    return takesSignals(Number(pid));
  }
}

/** What tells a process from a later one with the same id, or `undefined` for a zombie. Throws if there is none. */
function startTimeOf(pid: number): string | undefined {
  if (process.platform === "linux") {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    const [state, ...rest] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    const boot = readFileSync("/proc/sys/kernel/random/boot_id", "latin1").trim();
    return state === "Z" ? undefined : `${boot}-${rest[18]}`;
  }
  const row = execFileSync("/bin/ps", ["-o", "state=", "-o", "lstart=", "-p", String(pid)], {
    encoding: "utf8",
    env: { LC_ALL: "C", TZ: "UTC" },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [state = "", ...started] = row.trim().split(/\s+/);
  return state.startsWith("Z") ? undefined : started.join("").replaceAll(":", "");
}

function takesSignals(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
