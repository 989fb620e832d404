// What mnemo's own packages need without loading the rest of this one. Any of it may change in any release.
// Nothing here loads the MCP SDK, which a gateway does not need.
export { launchServer } from "./transports/launch.js";
export {
  bodyReader,
  isEventStream,
  type MessageSink,
  type Resumption,
  readMessageLines,
} from "./transports/message-readers.js";
export { untilAborted, within } from "./wait.js";
