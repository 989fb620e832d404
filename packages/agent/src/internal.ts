// The public API, and what only mnemo's own packages need. The latter may change in any release.

export { deleteResponse } from "./agent.js";
export * from "./index.js";
export { configuredProvider, providerNames, resolveFallback } from "./providers.js";
export { isHosted } from "./remote/hosting.js";
export { cutMiddle } from "./reply/shorten.js";
export { storedResponses } from "./stored-responses.js";
export { mintVoiceSecret } from "./voice.js";
export { offeredName, toolName } from "./xai.js";
