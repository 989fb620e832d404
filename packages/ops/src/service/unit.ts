import { quoteArgument, quoteFile, quoteFolder, quoteProgram, quoteWord } from "./quoting.js";
import type { Launcher, Service } from "./service.js";

/** The first line of every unit that mnemo may replace or remove. It must never change. */
export const MARK =
  "# Written by mnemo service install, which replaces it. Put changes in a drop-in: systemctl --user edit";

/** The first version of systemd that can lengthen the wait between restarts. */
const BACK_OFF_SINCE = 254;

export interface UnitContext {
  launcher: Launcher;
  environment: Record<string, string>;
  secretsFile: string | undefined;
  systemdVersion: number;
}

/** With a port, the name of a gateway's instance. With an empty one, that of its template. */
export const unitName = (name: string, port?: number | string): string =>
  `mnemo-${name}${port === undefined ? "" : `@${port}`}.service`;

export const environmentLine = (name: string, value: string): string =>
  `Environment=${quoteWord(`${name}=${value}`)}`;

export function renderUnit({ name, gateway }: Service, context: UnitContext): string {
  const { launcher, environment, secretsFile, systemdVersion } = context;
  const words = gateway
    ? ["gateway", quoteArgument(name), "--port", "%i", ...gateway.words.map(quoteArgument)]
    : ["hearth"];
  const secrets = secretsFile && quoteFile(secretsFile);
  const lines = [
    MARK,
    "[Unit]",
    `Description=mnemo ${gateway ? `gateway ${name} on port %i` : "hearth"}`,
    "StartLimitIntervalSec=0",
    "",
    "[Service]",
    "Type=exec",
    `ExecStart=${[quoteProgram(launcher.node), quoteArgument(launcher.script), ...words].join(" ")}`,
    `WorkingDirectory=${quoteFolder(launcher.folder)}`,
    ...Object.entries(environment).map(([variable, value]) => environmentLine(variable, value)),
    ...(secrets ? [`EnvironmentFile=-${secrets}`] : []),
    `SyslogIdentifier=mnemo-${name}`,
    // mnemo gets the signal alone, and ends its children in order.
    "KillMode=mixed",
    "TimeoutStopSec=30",
    // A tool that runs out of memory must not take the service with it.
    "OOMPolicy=continue",
    "Restart=always",
    // systemd never shortens the wait again, however long the service has run, so the longest must be bearable.
    ...(systemdVersion >= BACK_OFF_SINCE
      ? ["RestartSec=2", "RestartSteps=5", "RestartMaxDelaySec=10"]
      : ["RestartSec=10"]),
    "",
    "[Install]",
    "WantedBy=default.target",
    ...(gateway ? [`DefaultInstance=${gateway.port}`] : []),
  ];
  return `${lines.join("\n")}\n`;
}
