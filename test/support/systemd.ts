import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installation } from "./mnemo.js";

// Each double knows only the calls that it lists, and fails on any other.

const SYSTEMCTL = String.raw`#!/bin/sh
PATH=/usr/bin:/bin
units="$HOME/.config/systemd/user"
[ "$*" = --version ] && { echo "systemd $FAKE_VERSION ($FAKE_VERSION.1)"; exit; }
[ "$1" = --user ] || exit 64
[ "$FAKE_MANAGER" = none ] && { echo "Failed to connect to bus: No medium found" >&2; exit 1; }
shift
case "$*" in
  "show --property=Version --value") echo "$FAKE_VERSION"; exit ;;
  "show --property=ActiveState,SubState,ExecMainStartTimestampMonotonic "*)
    if [ ! -e "$HOME/running-$3" ]; then set -- 0 inactive dead
    elif [ "$FAKE_MANAGER" != crashes ]; then set -- 1 active running
    elif [ -e "$HOME/seen" ]; then set -- 1 activating auto-restart
    else : > "$HOME/seen"; set -- "$FAKE_STARTED" active running
    fi
    printf 'ExecMainStartTimestampMonotonic=%s\nActiveState=%s\nSubState=%s\n' "$@"; exit ;;
esac
echo "$*" >> "$HOME/calls"
verb=$1
[ "$*" = daemon-reload ] && exit
[ "$FAKE_MANAGER" = "fails-$verb" ] && { echo "Job for $2 failed." >&2; exit 1; }
shift
for unit; do
  file="$units/$(echo "$unit" | sed 's/@[0-9][0-9]*\./@./')"
  [ -f "$file" ] || { echo "Unit $unit does not exist." >&2; [ $verb = enable ] && exit 1; exit 5; }
  case $verb in
    enable) mkdir -p "$units/default.target.wants"; ln -sf "$file" "$units/default.target.wants/$unit" ;;
    restart) touch "$HOME/running-$unit" ;;
    stop) rm -f "$HOME/running-$unit" ;;
    *) exit 64 ;;
  esac
done
`;

const LOGINCTL = `#!/bin/sh
case "$*" in
  "show-user "*" --property=Linger --value") [ -e "$HOME/linger" ] && echo yes || echo no ;;
  "--no-ask-password enable-linger "*)
    [ "$FAKE_LINGER" = denied ] && { echo "Could not enable linger: Access denied" >&2; exit 1; }
    : > "$HOME/linger" ;;
  *) exit 64 ;;
esac
`;

/** An installation that finds doubles of `systemctl` and `loginctl` on its PATH, and an empty `server`. */
export function installationWithSystemd(variables: Record<string, string> = {}) {
  const mnemo = installation({ FAKE_VERSION: "252", MNEMO_HEARTH_PORT: "", ...variables });
  const bin = mnemo.home.path("bin");
  mkdirSync(bin);
  writeFileSync(join(bin, "systemctl"), SYSTEMCTL, { mode: 0o755 });
  writeFileSync(join(bin, "loginctl"), LOGINCTL, { mode: 0o755 });
  writeFileSync(join(bin, "server"), "#!/bin/sh\n", { mode: 0o755 });
  const read = (path: string): string => (existsSync(path) ? readFileSync(path, "utf8") : "");
  const units = mnemo.home.path(".config/systemd/user");
  return {
    ...mnemo,
    units,
    unit: (file: string) => read(join(units, file)),
    service: (words: string[], env: Record<string, string> = {}) =>
      mnemo.run(["service", ...words], { env: { PATH: bin, ...env } }),
    /** The calls to `systemctl` that change something. */
    calls: () => read(mnemo.home.path("calls")).split("\n").filter(Boolean),
  };
}
