import { type Home, runningHearth, toMnemoError } from "@mnemo/home/internal";
import { type ServerConfig, signIn, signOut } from "@mnemo/mcp-client";
import { print, tell } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";
import { signInOnTerminal } from "../terminal/sign-in.js";

export interface AuthFlags {
  browser: boolean;
  logout?: boolean;
}

export async function auth(home: Home, config: ServerConfig, { browser, logout }: AuthFlags): Promise<void> {
  const { name } = config;
  if (logout) {
    print((await signOut(home, config)) ? `Signed out of ${name}.` : `You were not signed in to ${name}.`);
  } else {
    await signInOnTerminal(home, name, browser, (dialog) => signIn(home, config, dialog));
    print(`Signed in to ${name}.`);
  }
  await reconnect(home, name).catch((error) => {
    tell(`The hearth did not reconnect to it: ${toMnemoError(error).message}`);
  });
}

/** Only this home's hearth reads its tokens. */
async function reconnect(home: Home, server: string): Promise<void> {
  if (runningHearth(home)?.port === undefined) return;
  const target = (await findTarget(home)).own();
  await target.command({ name: "mcp", action: "reconnect", server });
}
