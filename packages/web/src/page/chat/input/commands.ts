import type { SlashContext } from "@mnemo/ipc-protocol";
import { giveBack } from "../../app/draft.js";
import { session } from "../../app/hearth.js";
import { navigate } from "../../app/route.js";
import { searchMemory } from "../../memory/searches.js";
import { hangUp } from "../../voice/state.js";
import { chooseFiles } from "./attachments.js";

const openSettings = (): void => navigate("settings");

/** The page as the shared slash commands see it. Where it has a pane for a command, that opens instead. */
export const frontend: SlashContext = {
  session,
  commands: [
    { name: "search", argument: "[WORDS]", summary: "Search memory", run: searchMemory },
    { name: "tools", summary: "Open the servers and their tools", run: () => navigate("tools") },
    { name: "recipe", summary: "Open the recipes", run: () => navigate("tools", { tab: "recipes" }) },
    { name: "usage", summary: "Open the cost by day", run: openSettings },
    { name: "attach", summary: "Send images or text files with your next message", run: chooseFiles },
    { name: "key", summary: "Open the settings, where a key is entered unseen", run: openSettings },
  ],
  keys: [
    ["Enter", "Send; on a touch screen, a new line"],
    ["Shift+Enter", "A new line"],
    ["Esc", "Stop the reply"],
  ],
  async send(text) {
    await hangUp();
    session.send(text.trim());
  },
  restoreDraft: giveBack,
  pickModel: async () => void openSettings(),
};
