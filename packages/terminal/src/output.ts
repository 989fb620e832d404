export { counted, localTime, spelledOut } from "@mnemo/ipc-protocol/text";
export { ask, confirm, isYes, openLineReader } from "./lines/ask.js";
export { columns } from "./lines/columns.js";
export { fail, inert, print, printJson, tell, warn } from "./lines/print.js";
