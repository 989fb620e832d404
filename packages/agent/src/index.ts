export { type Login, logInWithKey, logInWithOAuth, logOut } from "./accounts/login.js";
export { type CredentialSource, checkProvider, describeProviders } from "./accounts/status.js";
export { createAgent } from "./agent.js";
export { resolveModel } from "./providers.js";
export type {
  Agent,
  AgentEvent,
  Chain,
  Message,
  ModelTarget,
  PastCall,
  ReplyRequest,
  ServerListing,
} from "./types.js";
