import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** Environment variables, as in `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** Where one installation keeps its files, and the environment that it runs in. */
export interface Home {
  readonly dir: string;
  readonly env: Environment;
  readonly conversation: string;
  readonly anchor: string;
  readonly gateways: string;
  readonly toolTurns: string;
  readonly config: string;
  readonly secrets: string;
  /** The folder with one JSON file for each MCP server that asks the user to sign in. */
  readonly signIns: string;
  /** The path of any other file in the folder. */
  path(...parts: string[]): string;
}

/** Finds the home folder without touching the disk. */
export function locateHome(env: Environment = process.env): Home {
  // Unit files and quoted assignments leave the tilde unexpanded.
  const absolute = (path: string): string => resolve(expandTilde(path, env));
  const dir = absolute(
    env.MNEMO_HOME || join(env.XDG_CONFIG_HOME || join(userHomeOf(env), ".config"), "mnemo"),
  );
  const path = (...parts: string[]): string => join(dir, ...parts);
  const movable = (variable: string, name: string): string => absolute(env[variable] || path(name));
  return {
    dir,
    env,
    conversation: movable("MNEMO_CONVERSATION_JSONL", "conversation.jsonl"),
    anchor: movable("MNEMO_CONTINUITY_JSON", "data/continuity.json"),
    gateways: movable("MNEMO_GATEWAY_JSON", "gateway.json"),
    toolTurns: movable("MNEMO_TOOL_TURNS_JSONL", "tool_turns.jsonl"),
    config: path("config.toml"),
    secrets: path("secrets.env"),
    signIns: path("mcp-auth"),
    path,
  };
}

/** The user's own folder, as opposed to mnemo's. */
export const userHomeOf = (env: Environment): string => env.HOME || homedir();

/** Replaces a leading `~` with the user's folder. */
export const expandTilde = (path: string, env: Environment): string =>
  path.replace(/^~(?=\/|$)/, () => userHomeOf(env));
