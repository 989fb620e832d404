export interface GatewayFlags {
  port?: number;
  tunnel: boolean;
  publicUrl?: string;
  hostname?: string;
  upstream?: string;
  header?: string[];
  env?: string[];
  isolate?: boolean;
  relayRoots?: boolean;
  allow?: string[];
  deny?: string[];
  permissionMode?: "ask" | "auto";
}
