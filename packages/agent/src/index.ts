export { type Login, logInWithKey, logInWithOAuth, logOut } from "./accounts/login.js";
export { type CredentialSource, checkProvider, describeProviders } from "./accounts/status.js";
export { createAgent, deleteResponse } from "./agent.js";
export { configuredProvider, providerNames, resolveFallback, resolveModel } from "./providers.js";
export { isHosted } from "./remote/hosting.js";
export { cutMiddle } from "./reply/shorten.js";
export { storedResponses } from "./stored-responses.js";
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
export { mintVoiceSecret } from "./voice.js";
export { offeredName, toolName } from "./xai.js";
