// The short-lived process that indexes a large backlog. Arguments: the log's path and the index's.
import { constants, getPriority, setPriority } from "node:os";
import { dirname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { pinHome } from "@mnemo/home";
import { Feed } from "./lexicon/feed.js";
import { StoreKeeper } from "./lexicon/keeper.js";

const SLICE = { turns: 4000, bytes: 1024 * 1024 };

// The parent may have died while this was loading, and then no event is left to tell of it.
// Node 24 loads modules without a turn of the event loop, so it needs one to notice.
await setImmediate();
if (!process.connected) process.exit();
setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

const [logPath = "", indexPath = ""] = process.argv.slice(2);
// Indexes lie in a folder of the home.
pinHome(dirname(dirname(indexPath)));
const orphaned = new AbortController();
process.once("disconnect", () => orphaned.abort());

const feed = new Feed(logPath, (message) => process.send?.(message));
const keeper = new StoreKeeper(indexPath);
try {
  await keeper.use(orphaned.signal, (store) => feed.fill(store, SLICE, orphaned.signal));
} catch (error) {
  if (!orphaned.signal.aborted) throw error;
} finally {
  keeper.close();
  process.channel?.unref();
}
