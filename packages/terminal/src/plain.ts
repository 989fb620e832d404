export { answerOnTerminal, canAnswer } from "./asking/on-terminal.js";
export { type TerminalUser, terminalUser } from "./asking/user.js";
export { printReply } from "./print/print.js";
