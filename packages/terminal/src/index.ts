export { type ChatOptions, runChat } from "./chat/chat.js";
export type { ChatHost } from "./chat/host.js";
export type { SpokenTurnStore } from "./voice/view.js";
