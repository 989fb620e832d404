import { programOf, type ShellLine } from "./line.js";
import type { PossibleCommands } from "./reach.js";

/** Each is tried on a program's name and its arguments, with a space after every word. */
const HARMS: readonly (readonly [RegExp, string])[] = [
  [/^(rm|rmdir|unlink|shred) |^find .*-delete |^rsync .*--delete/, "deletes files"],
  [/^(dd|mkfs\S*|wipefs|fdisk|sfdisk|parted|blkdiscard|truncate) /, "can overwrite a disk or a file"],
  [/^(sudo|doas|su|pkexec) /, "runs as another user"],
  [/^git (?=.*\bpush ).* (-f|-d|--force\S*|--delete|--mirror|[+:]\S+) /, "rewrites a remote's history"],
  [
    /^git .*(--hard |\b(clean|restore) |checkout (--|\.|-f) |branch -D |stash (drop|clear) )/,
    "discards work",
  ],
  [/^ch(mod|own|grp) (.* )?(-[a-z]*R[a-z]*|--recursive) /, "changes who may use a whole folder"],
  [/^(kill|pkill|killall) /, "ends processes"],
  [
    /^(shutdown|reboot|poweroff|halt) |^systemctl .*\b(stop|disable|mask|reboot|poweroff) /,
    "stops a service or the machine",
  ],
  [/^(docker|podman|kubectl|terraform) .*\b(rm|rmi|prune|delete|destroy) |^crontab -r /, "removes resources"],
  [/\b(drop (table|database)|truncate table) /i, "deletes data"],
];
const READ_CHARACTERS = 2000;

/** A warning about a command that looks harmful. One with no warning may still be. */
export function warningFor(line: ShellLine, { commands, open }: PossibleCommands): string | undefined {
  const texts = commands.map((words) =>
    `${[programOf(words), ...words.slice(1).map(({ value }) => value)].join(" ")} `.slice(0, READ_CHARACTERS),
  );
  const harms = HARMS.filter(([sign]) => texts.some((text) => sign.test(text))).map(([, harm]) => harm);
  if (line.overwrites.length > 0) harms.push("overwrites a file");
  if (open) harms.push("runs code that is not shown here");
  return harms.length > 0 ? `This command ${new Intl.ListFormat("en").format(harms)}.` : undefined;
}
