import { checkFormat, HOME_FORMAT, type Home, LiveSettings, readGateways, runningHearth } from "@mnemo/home";
import { ServerFiles } from "@mnemo/mcp-client";
import { findHearth } from "../hearth/target.js";
import { checkAgents } from "./agents.js";
import { checkAudio } from "./audio.js";
import { checkLog, checkModes } from "./files.js";
import { attempt, type Finding, ok, skip, warn } from "./finding.js";
import { checkNotes, checkWorkspaces } from "./folders.js";
import { checkAnchor, checkEmbedders, checkIndex, checkQdrant } from "./memory.js";
import { edit, hostsIn, makeScrubber, shellPath } from "./privacy.js";
import { checkProviders } from "./provider.js";
import { checkServers, type ServerHealth } from "./servers.js";

const NEED_SETTINGS = ["hearth", "provider", "agents", "embedder", "qdrant", "gateway", "mcp", "audio"];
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
  return findings.map((finding) => ({
    ...finding,
    detail: scrub(finding.detail),
    ...("fix" in finding && { fix: scrub(finding.fix) }),
  }));
}

async function runChecks(home: Home, options: DoctorOptions, hosts: string[]): Promise<Finding[]> {
  const format = await attempt(
    "format",
    (code) => (code === "newer_format" ? UPGRADE : edit(home, home.path("format.json"))),
    () => ok(`Version ${checkFormat(home) ?? HOME_FORMAT}.`),
  );
  if (format.status === "fail") return [format];

  let settings: LiveSettings | undefined;
  const files = [
    format,
    await attempt(
      "settings",
      (_, message) => mendSettings(home, message),
      () => {
        settings = new LiveSettings(home);
        return ok("Sound.");
      },
    ),
    await attempt("modes", `chmod -R u+rwX ${shellPath(home, home.dir)}`, () => checkModes(home)),
    await attempt("log", `chmod u+rw ${shellPath(home, home.conversation)}`, () => checkLog(home)),
    await checkAnchor(home),
    await checkIndex(home),
    await checkWorkspaces(home),
    await checkNotes(home),
  ];
  if (!settings)
    return [...files, ...NEED_SETTINGS.map((check) => ({ check, ...skip("Mend the settings first.") }))];

  hosts.push(
    ...hostsIn([settings.current, readGateways(home).servers, new ServerFiles(home).load().servers]),
  );
  const { finding, local, servers, provider } = await checkHearth(home, options, hosts);
  const { current } = settings;
  const others = await Promise.all([
    local
      ? checkProviders(home, settings, provider)
      : { check: "provider", ...skip("The hearth's own host asks the model.") },
    checkAgents(home, settings),
    ...checkEmbedders(home, settings),
    checkQdrant(home, settings),
    checkServers(home, settings, servers),
    attempt("audio", edit(home, home.config), () => checkAudio(current, edit(home, home.config))),
  ]);
  return [...files, finding, ...others.flat()];
}

function mendSettings(home: Home, message: string): string {
  const variable = /^([A-Z][A-Z\d_]+):/.exec(message)?.[1];
  if (variable && home.env[variable]) return `unset ${variable}`;
  return edit(home, variable || message.includes(home.secrets) ? home.secrets : home.config);
}

async function checkHearth(home: Home, { version, build, onWarning }: DoctorOptions, hosts: string[]) {
  let local = true;
  let servers: ServerHealth[] = [];
  let provider: string | undefined;
  const restart = "mnemo hearth stop && mnemo";
  const fix = (code: string): string => {
    if (local) return restart;
    return OUT_OF_REACH.test(code)
      ? "mnemo hearth --host ADDRESS  # on the hearth's host"
      : "mnemo pair  # on the hearth's host, then mnemo pair CODE here";
  };
  const finding = await attempt("hearth", fix, async () => {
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
  });
  return { finding, local, servers, provider };
}
