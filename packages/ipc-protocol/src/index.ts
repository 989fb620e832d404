export { type ChatEvent, reduceChat } from "./chat/reduce.js";
export {
  type ApprovalRequest,
  answerRequests,
  approvalTitle,
  type QuestionRequest,
  type RequestHandler,
  type UserRequest,
  type UserResponse,
} from "./chat/requests.js";
export { ChatSession, type ChatSessionOptions } from "./chat/session.js";
export type { SlashCommand, SlashContext } from "./chat/slash/command.js";
export { submitInput } from "./chat/slash/submit.js";
export { slashCommands } from "./chat/slash/table.js";
export {
  type ChatEntry,
  type ChatRemark,
  type ChatReply,
  type ChatState,
  type ChatToolCall,
  type ChatUsage,
  initialChatState,
  type PendingMessage,
} from "./chat/state.js";
export { type ClientOptions, type ConnectionState, HearthClient } from "./client/client.js";
export { HearthError } from "./client/error.js";
export type { Draft, Transcript } from "./client/outbox.js";
export type { ClientTool, ClientToolResult } from "./client/tools.js";
export type { OpenTransport, Transport } from "./client/transport.js";
export type { Attachment, ClientMessage } from "./client-messages.js";
export { clientMessageDecoder, type Decoded, encode } from "./codec.js";
export { type Command, type CommandResults, commands } from "./commands/all.js";
export { type FormField, formFields } from "./form.js";
export type { HearthMessage, VoiceCredential } from "./hearth-messages.js";
export type { RecipeGate, RecipeRun } from "./recipes.js";
export type { ModelInfo, Problem, WireTurn } from "./shapes.js";
