import { type Home, openHome } from "@mnemo/home";
import { findHearth, type HearthTarget } from "@mnemo/ops/hearth";
import { tell } from "@mnemo/terminal/output";
import { build, program } from "../version.js";

/** The hearth that this command talks to. */
export const findTarget = (home: Home = openHome()): Promise<HearthTarget> =>
  findHearth(home, { program, build, onWarning: tell });
