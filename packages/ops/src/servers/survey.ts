import { type Home, LiveSettings, runningHearth, toMnemoError } from "@mnemo/home/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { ServerFiles } from "@mnemo/mcp-client";
import { findHearth } from "../hearth/target.js";
import { probe } from "./connect.js";

type ReportedStatus = CommandResults["tools"]["servers"][number];

export interface SurveyOptions {
  /** A folder whose `.mcp.json` counts too. */
  cwd?: string;
  /** One server's name. It rejects if there is none such. */
  only?: string;
  onWarning?(message: string): void;
}

/** How a home's MCP servers are. A running hearth knows that of its own, and any others are started to be asked. */
export async function surveyServers(
  home: Home,
  { cwd, only, onWarning }: SurveyOptions = {},
): Promise<ReportedStatus[]> {
  const files = new ServerFiles(home, cwd);
  const isWanted = ({ name }: { name: string }): boolean => only === undefined || name === only;
  const reported = await askHearth(home).catch((error: unknown) => {
    onWarning?.(`The hearth did not report its servers: ${toMnemoError(error).message}`);
    return [];
  });
  const known = reported.filter(isWanted);
  if (only !== undefined && known.length === 0) files.find(only);
  const wanted = files.load().servers.filter(isWanted);
  const others = wanted.filter(
    ({ name, source }) => !known.some((other) => other.name === name && other.source === source),
  );
  return [...known, ...(await probe(home, new LiveSettings(home), others))];
}

async function askHearth(home: Home): Promise<ReportedStatus[]> {
  if (runningHearth(home)?.port === undefined) return [];
  return (await (await findHearth(home)).own().command({ name: "tools" })).servers;
}
