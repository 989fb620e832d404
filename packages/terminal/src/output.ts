export { counted, localTime, spelledOut } from "@mnemo/ipc-protocol/text";
export { ask, confirm, isYes } from "./lines/ask.js";
export { columns } from "./lines/columns.js";
export { fail, inert, print, printJson, tell } from "./lines/print.js";
