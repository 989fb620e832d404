import type { GatewayOptions } from "@mnemo/mcp-gateway";

/** The name of the hearth's service. */
export const HEARTH = "hearth";

/** The hearth, or a gateway, which is named for its label. */
export interface Service {
  name: string;
  gateway?: {
    port: number;
    /** What follows `mnemo gateway LABEL --port N`. */
    words: string[];
    /** The variables that those words ask for by name. */
    variables: string[];
    /** The server that those words name. A command that cannot be found is refused. */
    backend?: GatewayOptions["backend"];
  };
}

/** How mnemo was started, as absolute paths. A service is started the same way. */
export interface Launcher {
  node: string;
  script: string;
  folder: string;
}

/** Is given a message for each step taken, and for anything that is left for the user to do. */
export type Reporter = (message: string) => void;

export interface ServiceStatus {
  name: string;
  unit: string;
  path: string;
  /** As systemd or launchd gives it, `restarting` between two tries, or `unknown` with no manager to ask. */
  state: string;
}
