export { holdCall, type PlainCallOptions } from "./voice/talk.js";
