import { type Home, type LiveSettings, toMnemoError } from "@mnemo/home";
import { type Check, explain, type Finding, fail, skip } from "@mnemo/home/internal/checks";

/** Runs a check. An error that it throws becomes a failure. `settings` is absent while they are broken. */
export async function runCheck(check: Check, home: Home, settings?: LiveSettings): Promise<Finding[]> {
  if (check.onlyIf && !(settings && check.onlyIf(settings.current))) return [];
  const run = async () => {
    if ("run" in check) return check.run(home);
    return settings ? check.runWithSettings(home, settings) : skip("Mend the settings first.");
  };
  const result = await run().catch((error: unknown) =>
    fail(explain(error), check.fix(home, toMnemoError(error))),
  );
  return Array.isArray(result) ? result : [{ check: check.name, ...result }];
}
