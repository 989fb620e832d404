import { CommanderError } from "commander";
import { defaultToChat } from "./commands/talk/chat.js";
import { runProgram } from "./program.js";

// `mnemo … | head` closes the pipe early, which is no failure of ours.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(
    `mnemo: Cannot write the output (${error.code}).\nFree some space, or send it elsewhere.\n`,
  );
  process.exit(1);
});

try {
  if (process.env.MNEMO_SERVICE) await (await import("./service/enter.js")).enter();
  await runProgram(defaultToChat(process.argv.slice(2)));
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else (await import("@mnemo/terminal/output")).fail(error);
}
