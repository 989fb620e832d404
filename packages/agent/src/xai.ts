import type { ModelTarget } from "./types.js";

/** Whether xAI's hosted tools and habits apply, under its own name or another. */
export const isXai = ({ provider, baseUrl }: ModelTarget): boolean =>
  provider === "xai" || new URL(baseUrl).hostname.endsWith(".x.ai");

/** xAI refuses a request that offers a function under the name of one of its own tools. */
const RESERVED =
  /^(tool_search|web_search|browse_page|collections_search|file_search|x_thread_fetch|x_.*_search)$/;
const PREFIX = "own_";

/** The name under which a tool is offered to a model: its own, unless a provider reserves that. */
export const offeredName = (name: string): string => (RESERVED.test(name) ? PREFIX + name : name);

/** The tool that a model means by a name that `offeredName` gave. */
export function toolName(offered: string): string {
  const bare = offered.slice(PREFIX.length);
  return offeredName(bare) === offered ? bare : offered;
}
