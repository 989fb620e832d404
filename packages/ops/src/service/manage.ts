import { rmSync } from "node:fs";
import {
  checkLabel,
  type Home,
  loadSettings,
  MnemoError,
  runningHearth,
  writeAtomic,
} from "@mnemo/home/internal";
import {
  refuseClash,
  refuseMissingProgram,
  refuseSecrets,
  saveToken,
  systemdCanReadSecrets,
  unitEnvironment,
  variablesNotPassed,
} from "./environment.js";
import { Launchd } from "./launchd.js";
import { HEARTH, type Launcher, type Reporter, type Service, type ServiceStatus } from "./service.js";
import { Systemd, userName } from "./systemd.js";
import { environmentLine, renderUnit, unitName } from "./unit.js";
import { UnitFolder } from "./unit-folder.js";

const onMac = (): boolean => process.platform === "darwin";

/** A gateway runs in the user's current folder, as its command may name relative paths. The hearth runs in its home. */
const inWorkingFolder = (home: Home, service: Service, launcher: Launcher): Launcher =>
  service.gateway ? launcher : { ...launcher, folder: home.dir };

/** The unit that `installService` would write. Changes nothing. */
export function printService(
  home: Home,
  service: Service,
  launcher: Launcher,
  { launchd = onMac() } = {},
): string {
  checkLabel(service.name);
  if ((service.name === HEARTH) === Boolean(service.gateway)) {
    throw new MnemoError(`The service \`${HEARTH}\` is the hearth, and every other is a gateway.`, {
      code: "bad_service",
      hint: "Give a gateway another name, and a port.",
    });
  }
  refuseSecrets(home, loadSettings(home), service.gateway?.words ?? []);
  if (launchd) return new Launchd(home).render(service, inWorkingFolder(home, service, launcher));
  return renderUnit(service, {
    launcher: inWorkingFolder(home, service, launcher),
    environment: unitEnvironment(home, service, launcher),
    secretsFile: systemdCanReadSecrets(home) ? home.secrets : undefined,
    systemdVersion: new Systemd(home.env).version(),
  });
}

/** Writes the unit, and enables and starts it where a manager answers. Installing again replaces it. */
export async function installService(
  home: Home,
  service: Service,
  launcher: Launcher,
  tell: Reporter,
): Promise<void> {
  if (process.platform !== "linux" && !onMac()) {
    throw new MnemoError("Services need systemd on Linux, or launchd on macOS.", {
      code: "unsupported",
      hint: "Run `mnemo hearth` or `mnemo gateway` under this system's own service manager.",
    });
  }
  const text = printService(home, service, launcher);
  refuseMissingProgram(home, service, launcher);
  if (onMac()) {
    await new Launchd(home).install(service, inWorkingFolder(home, service, launcher), tell);
    for (const warning of warningsFor(home, service, launcher)) tell(warning);
    return;
  }
  const folder = new UnitFolder(home.env);
  const earlier = folder.find(service.name);
  const homeLine = environmentLine("MNEMO_HOME", home.dir);
  const installed = folder
    .all()
    .map((unit) => ({ ...unit, sameHome: unit.text.split("\n").includes(homeLine) }));
  refuseClash(home, service, installed);

  await saveToken(home, service);
  const path = folder.pathOf(service.name);
  writeAtomic(path, text);
  tell(`Wrote ${path}.`);
  for (const warning of warningsFor(home, service, launcher)) tell(warning);

  const unit = unitName(service.name, service.gateway?.port);
  // Two instances would fight over one label in gateway.json.
  const replaced = (earlier ? folder.instancesOf(earlier) : []).filter((other) => other !== unit);
  for (const other of replaced) folder.disable(other);
  const steps = [
    ["daemon-reload"],
    ...replaced.map((other) => ["stop", other]),
    ["enable", unit],
    ["restart", unit],
  ];
  const systemd = new Systemd(home.env);
  if (!systemd.reachable()) {
    const commands = steps.map((words) => `systemctl --user ${words.join(" ")}`);
    if (!systemd.lingers()) commands.unshift(lingerCommand());
    const advice =
      "No systemd user manager answers, so nothing was started. From a login on a host with systemd, run:";
    return tell([advice, ...commands].join("\n  "));
  }
  for (const words of steps) systemd.control(...words);
  if (!(await systemd.staysUp(unit))) {
    throw new MnemoError(`${unit} is installed, but ended as soon as it started. systemd goes on trying.`, {
      code: "service_failed",
      hint: `\`journalctl --user -eu ${unit}\` says why. Mend that, then run this command again.`,
    });
  }
  tell(`Enabled and started ${unit}. Follow it with \`journalctl --user -fu ${unit}\`.`);
  if (systemd.lingers()) return;
  tell(
    systemd.enableLingering()
      ? `Turned on lingering for ${userName()}, so that services start at boot and outlive a logout.`
      : `warning: it will stop when you log out, and will not start at boot, until you run \`${lingerCommand()}\`.`,
  );
}

/** Stops the service and removes its unit, given the name of either. The home folder is not touched. */
export function uninstallService(home: Home, name: string, tell: Reporter): void {
  if (onMac() && new Launchd(home).uninstall(name, tell)) return;
  const folder = new UnitFolder(home.env);
  const installed = folder.findByEitherName(name);
  if (!installed) {
    throw new MnemoError(`No service named ${name} is installed.`, {
      code: "not_found",
      hint: "See `mnemo service list`.",
    });
  }
  const systemd = new Systemd(home.env);
  const reachable = systemd.reachable();
  const units = folder.instancesOf(installed);
  if (reachable) systemd.control("stop", ...units);
  for (const unit of units) folder.disable(unit);
  rmSync(installed.path);
  tell(`Removed ${installed.path}.`);
  if (reachable) systemd.control("daemon-reload");
  else
    tell(`No systemd user manager answers. If it still runs: \`systemctl --user stop ${units.join(" ")}\`.`);
}

/** The services that mnemo has installed for this user, each with its state. */
export function listServices(home: Home): ServiceStatus[] {
  if (onMac()) return new Launchd(home).list();
  const systemd = new Systemd(home.env);
  return new UnitFolder(home.env)
    .all()
    .map(({ name, unit, path }) => ({ name, unit, path, state: systemd.inspect(unit).state }));
}

const lingerCommand = (): string => `sudo loginctl enable-linger ${userName()}`;

function* warningsFor(home: Home, service: Service, launcher: Launcher): Generator<string> {
  const names = variablesNotPassed(home, loadSettings(home), service);
  if (names.length > 0) {
    yield `warning: the service will not see this shell's ${names.join(", ")}. Put what it needs in ${home.secrets}.`;
  }
  if (!onMac() && !systemdCanReadSecrets(home)) {
    yield `systemd would misread ${home.secrets}, so the unit does not name it. mnemo reads it itself.`;
  }
  if (launcher.script.includes("/_npx/")) {
    yield "warning: this mnemo is in npx's cache, which may be emptied. Install it for good, then run this again.";
  }
  const pid = service.gateway ? undefined : runningHearth(home)?.pid;
  if (pid !== undefined)
    yield `The service takes over from the running hearth (process ${pid}) as it starts.`;
}
