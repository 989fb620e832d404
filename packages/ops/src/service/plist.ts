import { MnemoError } from "@mnemo/home";
import { build, parse } from "plist";
import * as z from "zod";
import type { Launcher, Service } from "./service.js";

/** In every agent that mnemo may replace or remove. It must never change. */
export const PLIST_MARK = "<!-- Written by mnemo service install, which replaces it. -->";

export const labelOf = (name: string): string => `mnemo.${name}`;

const agentSchema = z.object({
  ProgramArguments: z.array(z.string()),
  EnvironmentVariables: z.record(z.string(), z.string()),
});

/** The home and the port that an installed agent serves, where its text says. */
export function readPlist(text: string): { home?: string; port?: number } {
  try {
    const { ProgramArguments: words, EnvironmentVariables } = agentSchema.parse(parse(text));
    return {
      home: EnvironmentVariables.MNEMO_HOME,
      port: words[4] === "--port" ? Number(words[5]) : undefined,
    };
  } catch {
    return {};
  }
}

export function renderPlist(
  { name, gateway }: Service,
  { launcher, environment, log }: { launcher: Launcher; environment: Record<string, string>; log: string },
): string {
  const words = gateway ? ["gateway", name, "--port", String(gateway.port), ...gateway.words] : ["hearth"];
  const agent = {
    Label: labelOf(name),
    ProgramArguments: [launcher.node, launcher.script, ...words],
    WorkingDirectory: launcher.folder,
    EnvironmentVariables: environment,
    RunAtLoad: true,
    KeepAlive: true,
    ThrottleInterval: 10,
    ExitTimeOut: 30,
    // Otherwise launchd throttles its processor and disk, while someone waits for a reply.
    ProcessType: "Interactive",
    StandardErrorPath: log,
  };
  const unfit = Object.values({ ...agent, ...environment })
    .flat()
    .find((text) => /(?![\t\n\r])[\p{Cc}\ufffe\uffff]/u.test(String(text)));
  if (unfit) {
    throw new MnemoError(
      `launchd cannot take ${JSON.stringify(unfit)}, which has a control character in it.`,
      {
        code: "bad_service",
        hint: "Leave that character out, or put the command in a script.",
      },
    );
  }
  return `${build(agent).replace("<plist ", `${PLIST_MARK}\n<plist `)}\n`;
}
