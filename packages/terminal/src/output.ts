export { ask, confirm } from "./lines/ask.js";
export { columns } from "./lines/columns.js";
export { fail, inert, print, printJson, spelledOut, tell } from "./lines/print.js";
export { counted, isYes, localTime } from "./lines/words.js";
