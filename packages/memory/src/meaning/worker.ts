// The process that holds the engine. It ends when its parent lets go of it, or dies.
import { constants, setPriority } from "node:os";
import { join } from "node:path";
import { pinHome, toMnemoError } from "@mnemo/home";
import { Engine } from "./engine.js";
import type { Report, Request } from "./link.js";

const LAST_WORDS_MS = 1000;

const send = (report: Report): void => void process.send?.(report, () => {});
let engine: Engine | undefined;

function giveWay(): void {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is already lower than that.
  }
}

process.on("message", async ({ id, home, name, values }: Request) => {
  try {
    pinHome(home.dir);
    engine ??= new Engine(
      { ...home, path: (...parts) => join(home.dir, ...parts) },
      {
        owner: process.ppid,
        onWarning: (warning) => send({ warning }),
        onProgress: (progress) => send({ progress }),
        onLongHaul: giveWay,
      },
    );
    send({ id, result: await Reflect.apply(engine[name], engine, values) });
  } catch (error) {
    const { message, code, hint } = toMnemoError(error);
    send({ id, error: { message, code, hint } });
  }
});

process.once("disconnect", () => {
  setTimeout(() => process.exit(), LAST_WORDS_MS).unref();
  void engine?.close();
});
