import { existsSync } from "node:fs";
import { type Home, type Settings, toMnemoError, writeAtomic } from "@mnemo/home";
import { ask, tell } from "@mnemo/terminal/output";

/**
 * The first chat in a home offers to take a key, and says what xAI would keep. With no question to ask, that
 * goes to `note`, to be shown inside the chat.
 */
export async function firstRun(home: Home, settings: Settings, note: (text: string) => void): Promise<void> {
  const marker = home.path("welcomed");
  if (existsSync(marker) || (settings.provider ?? "xai") !== "xai") return;

  const storage =
    "With an xAI key, what you say goes to xAI, which stores the conversation for 30 days.\n" +
    `To turn that storage off, put "store = false" at the top of ${home.config}`;
  const stored = settings.accounts.list.some(({ provider }) => provider === "xai");
  if (settings.variables.XAI_API_KEY === undefined && !stored) {
    tell(`Welcome to mnemo. Your conversation is kept on this machine, in ${home.dir}\n`);
    if (settings.store) tell(`${storage}\n`);
    await offerKey(home, settings);
  } else if (settings.store) note(storage);
  writeAtomic(marker, "");
}

async function offerKey(home: Home, settings: Settings): Promise<void> {
  tell("Without a key, mnemo still keeps what you say and finds it again.");
  // A proxy in xAI's place may have keys of another form.
  const shape = settings.variables.XAI_BASE_URL ? /^[!-~]{8,}$/ : /^xai-[!-~]+$/;
  for (;;) {
    const answer = await ask("Paste an xAI API key (hidden), or press Enter to go on without: ", {
      hidden: true,
    });
    if (!answer) return tell(`To add a key later, type /key in the chat, or run \`mnemo login\`.`);
    const key = answer.replace(/^(export\s+)?XAI_API_KEY\s*=\s*/, "").replace(/^(["'])(.*)\1$/, "$2");
    if (!shape.test(key))
      tell('That is not an xAI key: one begins with "xai-" and has no spaces. Nothing was saved.');
    else if (await storeKey(home, key)) return;
  }
}

/** Stores it as `mnemo login` does, unless xAI refuses it. Being offline is no reason to ask again. */
async function storeKey(home: Home, key: string): Promise<boolean> {
  const { logInWithKey } = await import("@mnemo/agent");
  const login = await logInWithKey(home, { provider: "xai", key }).catch((error: unknown) => {
    const { code, message } = toMnemoError(error);
    tell(`${message} ${code === "bad_key" ? "Nothing was saved." : "The key was not checked."}`);
    return code === "bad_key" ? undefined : logInWithKey(home, { provider: "xai", key, check: false });
  });
  if (!login) return false;
  tell(
    [`The key is stored as ${login.label}, in ${home.path("accounts.json")}`, ...login.warnings].join("\n"),
  );
  return true;
}
