import { spawn } from "node:child_process";

const POLL_MS = 50;

// The watchdog's input is a pipe from this process, which the system closes however this process ends. The script
// reads the id of a child (the leader), waits for the pipe to close, and then ends the child's family.
// On Linux the family is whoever is in the leader's session, has the mark in its
// environment, or is the child of a member; elsewhere it is the leader's group. A member is forgotten as soon as
// it is seen dead, so an id that the system hands out again is left alone.
const SCRIPT = String.raw`
trap '' HUP INT TERM
mark=$1 polls=$2 family=
read -r leader
read -r _

gather() {
  if [ ! -r /proc/self/stat ]; then
    [ -n "$leader" ] && kill -s 0 -- "-$leader" && family=-$leader
    return
  fi
  before=none
  for _ in 1 2 3 4 5 6 7 8; do
    [ "$family" = "$before" ] && break
    before=$family ids=none
    for id in $family; do ids="$ids|$id"; done
    family=$({
      grep -lsF "$mark" /proc/[0-9]*/environ
      grep -lsE -e "^($ids) .*\) [^Z] [^)]*$" -e "\) [^Z] ($ids) [^)]*$" \
        -e "\) [^Z] [0-9]+ [0-9]+ $session [^)]*$" /proc/[0-9]*/stat
    } | cut -d / -f 3 | sort -u)
    [ -n "$family" ] || return 1
  done
}

session=none
[ -z "$leader" ] || session=$leader
gather || exit 0
kill -s TERM -- $family
while sleep ${POLL_MS / 1000}; gather; do
  polls=$((polls - 1))
  [ $polls -gt 0 ] || kill -s KILL -- $family
  [ $polls -gt -40 ] || exit 1
done
`;

export interface Watchdog {
  /** Names the process whose family is to end. It must lead a session of its own. */
  watch(leader: number): void;
  /** Ends the family now. Resolves when it has gone. */
  release(): Promise<void>;
  /** Leaves the family to live on. */
  dismiss(): Promise<void>;
}

/**
 * Starts a process that ends a child and its descendants if this process dies. `mark` is the text by which it finds them
 * in their environments. It is a shell, as a second Node would cost 40 MB, in a session that our signals do not reach.
 */
export function startWatchdog(mark: string, graceMs: number): Watchdog {
  const polls = String(Math.ceil(graceMs / POLL_MS));
  const shell = spawn("/bin/sh", ["-c", SCRIPT, "mnemo-watchdog", mark, polls], {
    cwd: "/",
    env: { PATH: ["/usr/bin:/bin", process.env.PATH].filter(Boolean).join(":"), LC_ALL: "C" },
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  const ended = new Promise<void>((resolve) => {
    shell.once("exit", () => resolve()).on("error", () => resolve());
  });
  shell.stdin.on("error", () => {});
  return {
    watch: (leader) => void shell.stdin.write(`${leader}\n`),
    release() {
      shell.stdin.end();
      return ended;
    },
    dismiss() {
      shell.kill("SIGKILL");
      return ended;
    },
  };
}
