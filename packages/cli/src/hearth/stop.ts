import { locateHome } from "@mnemo/home";
import { stopHearth } from "@mnemo/ops/hearth";
import { tell } from "@mnemo/terminal/output";

export async function stop(): Promise<void> {
  const home = locateHome();
  const stopped = await stopHearth(home, { onWarning: tell });
  tell(stopped ? "The hearth has stopped." : `No hearth is running for ${home.dir}.`);
}
