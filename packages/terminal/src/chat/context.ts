import type { ChatSession } from "@mnemo/ipc-protocol";
import type { Calls } from "./calls.js";
import type { ChatHost } from "./host.js";
import type { Screen } from "./screen.js";

/** The parts of a running chat, for its keys and commands. */
export interface ChatContext {
  host: ChatHost;
  session: ChatSession;
  screen: Screen;
  calls: Calls;
  quit(): void;
}
