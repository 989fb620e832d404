import { MnemoError } from "./error.js";

/** The error for something that is over the limit `key` in config.toml. `cure` begins the hint, as in "Shorten it". */
export const limitError = (message: string, cure: string, key: string): MnemoError =>
  new MnemoError(message, {
    code: "limit_exceeded",
    hint: `${cure}, or raise ${key} under [limits] in config.toml.`,
  });
