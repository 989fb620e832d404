import { type Command, InvalidArgumentError } from "commander";
import { parseAddress, parseName, parsePort } from "../../flags/values.js";
import type { PhoneFlags } from "../../web/browsers.js";
import type { WebFlags } from "../../web/serve.js";

function parseUrl(value: string): string {
  const url = URL.canParse(value) ? new URL(value) : undefined;
  const safe =
    url?.protocol === "https:" ||
    (url?.protocol === "http:" && /^(localhost|127\.0\.0\.1)$/.test(url.hostname));
  if (safe && url.href === `${url.origin}/`) return url.origin;
  throw new InvalidArgumentError(
    "Expected an https address with no path, such as https://desk.example.ts.net.",
  );
}

const browsers = () => import("../../web/browsers.js");

export function addWeb(program: Command): void {
  const web = program
    .command("web")
    .description("open the conversation in a browser")
    .option("--port <n>", "the port (default: 7745)", parsePort)
    .option("--host <address>", "also listen on this address, over TLS, for a phone", parseAddress)
    .option("--url <address>", "the address of a proxy in front, such as Tailscale's", parseUrl)
    .option("--no-open", "print the link, and do not open it")
    .option("--no-link", "make no link, as when the output is logged")
    .action(async (flags: WebFlags) => (await import("../../web/serve.js")).serveWeb(flags));
  web
    .command("link")
    .description("print a link that signs a browser in, with all your rights")
    .option("--address <host>", "for an address that --host or --url gave (default: loopback)")
    .action(async (flags: { address?: string }) => (await browsers()).printLink(flags));
  web
    .command("pair")
    .description("show a QR code that pairs a phone")
    .option("--name <name>", "what to call it", parseName, "phone")
    .option("--person <name>", "who speaks from it", parseName)
    .option("--address <host>", "which address the phone is to use, if there are several")
    .action(async (flags: PhoneFlags) => (await browsers()).pairPhone(flags));
  web
    .command("list")
    .description("list the browsers that are signed in")
    .option("--json", "print JSON")
    .action(async (flags: { json?: boolean }) => (await browsers()).listBrowsers(flags));
  web
    .command("revoke [id]")
    .description("sign a browser out")
    .option("--all", "every browser, and every unused link")
    .action(async (id: string | undefined, { all = false }: { all?: boolean }, command: Command) => {
      if (all === (id !== undefined)) command.error("error: give an id or --all");
      await (await browsers()).revokeBrowsers(id);
    });
}
