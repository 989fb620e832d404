export type { ServerEntry } from "./config/entry.js";
export type { Sample, SampleRequest } from "./connection/server-requests.js";
export { proposeServerTool } from "./manage/propose.js";
export { signIn, signOut } from "./oauth/sign-in.js";
export type { ServerConfig } from "./server-config.js";
export { ServerFiles } from "./server-files.js";
export { McpServers } from "./servers.js";
export type { ServerStatus } from "./status.js";
