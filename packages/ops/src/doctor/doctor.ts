import { declaredChecks } from "@mnemo/hearth-core/internal";
import {
  checkFormat,
  HOME_FORMAT,
  type Home,
  LiveSettings,
  readGateways,
  runningHearth,
} from "@mnemo/home/internal";
import { type Check, edit, type Finding, ok, shellPath, skip, warn } from "@mnemo/home/internal/checks";
import { ServerFiles } from "@mnemo/mcp-client";
import { findHearth } from "../hearth/target.js";
import { audioCheck } from "./audio.js";
import { checkModes } from "./modes.js";
import { hostsIn, makeScrubber } from "./privacy.js";
import { checkProviders } from "./provider.js";
import { runCheck } from "./run-check.js";
import { checkServers, type ServerHealth } from "./servers.js";

/** The report's order, by the first word of a finding's name. Any other finding comes after these. */
const ORDER = [
  ...["format", "settings", "modes", "log", "anchor", "index", "workspaces", "notes"],
  ...["hearth", "provider", "fallback", "agents", "embedder", "cache", "qdrant", "gateway", "mcp", "audio"],
];
const OUT_OF_REACH = /^(connection_lost|hearth_(silent|unreachable)|not_a_hearth)$/;
const UPGRADE = 'git pull && npm install -g "git+file://$PWD"  # in your clone of mnemo';

export interface DoctorOptions {
  /** That of this program. */
  version: string;
  build?: string;
  onWarning?(message: string): void;
}

/** Checks every part of an installation. The findings hold no secret, address or conversation. */
export async function examine(home: Home, options: DoctorOptions): Promise<Finding[]> {
  const hosts: string[] = [];
  const findings = await runChecks(home, options, hosts);
  const scrub = makeScrubber(home, hosts);
  const place = ({ check }: Finding): number =>
    ORDER.indexOf(check.replace(/ .*/s, "")) + 1 || ORDER.length + 1;
  return findings
    .sort((a, b) => place(a) - place(b))
    .map((finding) => ({
      ...finding,
      detail: scrub(finding.detail),
      ...("fix" in finding && { fix: scrub(finding.fix) }),
    }));
}

const formatCheck: Check = {
  name: "format",
  fix: (home, { code }) => (code === "newer_format" ? UPGRADE : edit(home, home.path("format.json"))),
  run: (home) => ok(`Version ${checkFormat(home) ?? HOME_FORMAT}.`),
};

const modesCheck: Check = {
  name: "modes",
  fix: (home) => `chmod -R u+rwX ${shellPath(home, home.dir)}`,
  run: checkModes,
};

async function runChecks(home: Home, options: DoctorOptions, hosts: string[]): Promise<Finding[]> {
  const format = await runCheck(formatCheck, home);
  if (format[0]?.status === "fail") return format;

  let settings: LiveSettings | undefined;
  const load = () => {
    settings = new LiveSettings(home);
    return ok("Sound.");
  };
  const loaded = await runCheck({ name: "settings", fix: mendSettings, run: load }, home);
  const findings = await Promise.all([
    ...[modesCheck, ...declaredChecks(), audioCheck].map((check) => runCheck(check, home, settings)),
    settings
      ? checkConnections(home, settings, options, hosts)
      : ["hearth", "provider", "gateway", "mcp"].map((check) => ({
          check,
          ...skip("Mend the settings first."),
        })),
  ]);
  return [...format, ...loaded, ...findings.flat()];
}

/** Checks the hearth, and then the provider and the servers, of which a running hearth knows more than the files do. */
async function checkConnections(home: Home, settings: LiveSettings, options: DoctorOptions, hosts: string[]) {
  hosts.push(
    ...hostsIn([settings.current, readGateways(home).servers, new ServerFiles(home).load().servers]),
  );
  const { findings, local, servers, provider } = await checkHearth(home, options, hosts);
  const others = await Promise.all([
    local
      ? checkProviders(home, settings, provider)
      : { check: "provider", ...skip("The hearth's own host asks the model.") },
    checkServers(home, settings, servers),
  ]);
  return [...findings, ...others.flat()];
}

function mendSettings(home: Home, { message }: Error): string {
  const variable = /^([A-Z][A-Z\d_]+):/.exec(message)?.[1];
  if (variable && home.env[variable]) return `unset ${variable}`;
  return edit(home, variable || message.includes(home.secrets) ? home.secrets : home.config);
}

async function checkHearth(home: Home, { version, build, onWarning }: DoctorOptions, hosts: string[]) {
  let local = true;
  let servers: ServerHealth[] = [];
  let provider: string | undefined;
  const restart = "mnemo hearth stop && mnemo";
  const fix: Check["fix"] = (_, { code }) => {
    if (local) return restart;
    return OUT_OF_REACH.test(code)
      ? "mnemo hearth --host ADDRESS  # on the hearth's host"
      : "mnemo pair  # on the hearth's host, then mnemo pair CODE here";
  };
  const run = async () => {
    const hearth = await findHearth(home, { onWarning });
    local = hearth.local;
    hosts.push(hearth.settings.hearth.host);
    if (local && !runningHearth(home))
      return warn("It is not running. The chat starts it, and so does a service.", "mnemo");
    const status = await hearth.command({ name: "status" });
    provider = status.model.provider;
    if (local) servers = (await hearth.command({ name: "tools" })).servers;
    if (local && status.version === version && build && runningHearth(home)?.build !== build)
      return warn("It runs another build than the one that is installed.", restart);
    return local && status.version !== version
      ? warn(`It runs version ${status.version}, and this is ${version}.`, restart)
      : ok(`It answers, on ${local ? "this machine" : "another machine"}, with version ${status.version}.`);
  };
  const findings = await runCheck({ name: "hearth", fix, run }, home);
  return { findings, local, servers, provider };
}
