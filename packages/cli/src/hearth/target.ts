import type { Home } from "@mnemo/home";
import { findHearth, type HearthTarget } from "@mnemo/ops/hearth";
import { tell } from "../terminal/output.js";

/** The hearth that this command talks to. One that it starts is this very program. */
export const findTarget = (home: Home): Promise<HearthTarget> =>
  findHearth(home, {
    program: [process.execPath, ...process.execArgv, String(process.argv[1])],
    onWarning: tell,
  });
