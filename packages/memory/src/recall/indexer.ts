// The short-lived worker that indexes a large backlog.
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { lowerPriority, serveParent } from "@mnemo/home";
import { Feed } from "./lexicon/feed.js";
import { StoreKeeper } from "./lexicon/keeper.js";

const SLICE = { turns: 4000, bytes: 1024 * 1024 };

lowerPriority();

serveParent<{ onWarning(message: string): void }>((_home, parent, signal) => ({
  async index(logPath: string, indexPath: string) {
    // The parent may have died while this was loading. It takes a turn of the event loop to notice.
    await yieldToLoop();
    const feed = new Feed(logPath, parent.onWarning.asEvent);
    const keeper = new StoreKeeper(indexPath);
    await keeper.use(signal, (store) => feed.fill(store, SLICE, signal)).finally(() => keeper.close());
  },
}));
