import { Argument, type Command } from "commander";

export function addCompletion(program: Command): void {
  program
    .command("completion")
    .description("print the script that completes mnemo's commands in a shell")
    .addArgument(new Argument("<shell>").choices(["bash", "zsh", "fish"]))
    .addHelpText(
      "after",
      `
To turn it on:
  bash, in ~/.bashrc                    eval "$(mnemo completion bash)"
  zsh, in ~/.zshrc                      eval "$(mnemo completion zsh)"
  fish, in ~/.config/fish/config.fish   mnemo completion fish | source`,
    )
    .action(async (shell: "bash" | "zsh" | "fish") => {
      process.stdout.write((await import("../../completion/scripts.js")).SCRIPTS[shell]);
    });

  // The scripts ask this at each Tab, so they never go out of date.
  program
    .command("__complete", { hidden: true })
    .argument("[words...]")
    .action(async (words: string[]) => {
      const { candidates } = await import("../../completion/candidates.js");
      const lines = candidates(program, words).map(({ word, description }) => `${word}\t${description}\n`);
      process.stdout.write(lines.join(""));
    });
}
