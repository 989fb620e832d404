import { type Command, Option } from "commander";

export function addAccounts(program: Command): void {
  program
    .command("login")
    .description("store a provider's key, typed hidden or piped, or sign in with OAuth")
    .argument("[provider]", "the provider (default: the configured one, or xai)")
    .option("--label <name>", "name the account, or replace the one of that name")
    .option("--no-check", "store a key without asking the provider about it")
    .option("--key", "take a key although OAuth is configured")
    .addOption(new Option("--device", "sign in with a device code").conflicts("key"))
    .option("--no-browser", "print the sign-in address without opening it")
    .action(async (provider, flags) => (await import("../../accounts/accounts.js")).login(provider, flags));
  program
    .command("logout")
    .description("remove a provider's stored accounts")
    .argument("[provider]", "the provider (default: the only one with accounts)")
    .option("--label <name>", "remove this account alone")
    .action(async (provider, flags) => (await import("../../accounts/accounts.js")).logout(provider, flags));
  program
    .command("whoami")
    .description("say where each provider's credential comes from")
    .option("--json", "print one line: an array of {provider, ready, configured, credentials, problem}")
    .action(async (flags) => (await import("../../accounts/accounts.js")).whoami(flags));
}
