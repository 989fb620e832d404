// The short-lived worker that indexes a large backlog.
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { lowerPriority, serveParent } from "@mnemo/home/internal";
import { StoreConnection } from "./lexicon/connection.js";
import { IndexWriter } from "./lexicon/writer.js";

const SLICE = { turns: 4000, bytes: 1024 * 1024 };

lowerPriority();

serveParent<{ onWarning(message: string): void }>((_home, parent, signal) => ({
  async index(logPath: string, indexPath: string) {
    // The parent may have died while this was loading. It takes a turn of the event loop to notice.
    await yieldToLoop();
    const writer = new IndexWriter(logPath, parent.onWarning.asEvent);
    const connection = new StoreConnection(indexPath);
    await connection
      .use(signal, (store) => writer.fill(store, SLICE, signal))
      .finally(() => connection.close());
  },
}));
