import { once } from "node:events";
import { errorCode, openBrowser, openHome, watchHome } from "@mnemo/home/internal";
import { WebHost } from "@mnemo/ops/web";
import { print, tell } from "@mnemo/terminal/output";
import { findTarget } from "../hearth/target.js";
import { version } from "../version.js";

export interface WebFlags {
  port?: number;
  host?: string;
  url?: string;
  open: boolean;
  link: boolean;
}

/** Serves the page until a signal comes, or the home goes. Where that is being done already, it only makes another link. */
export async function serveWeb({ link, open, ...where }: WebFlags): Promise<void> {
  const home = openHome();
  const target = await findTarget(home);
  await target.prepare({ version, note: tell });
  const web = new WebHost(home);
  const offerLink = async (): Promise<void> => {
    const address = web.link();
    tell("This link signs one browser in, within ten minutes:");
    print(address);
    if (open && process.stdout.isTTY) await openBrowser(address, home.env);
  };

  const anywhere = !where.host && !where.url && where.port === undefined;
  const page = await web.serve(target, where).catch((error: unknown) => {
    if (!(link && anywhere && errorCode(error) === "web_running")) throw error;
  });
  if (!page) return offerLink();
  try {
    const { lost } = watchHome(home, "web.lock");
    const homeGone = once(lost, "abort");
    const signalled = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
    tell(`Serving the page at ${[page.origin, ...page.outward].join(" and ")}. Ctrl+C stops it.`);
    if (page.outward.length > 0) tell("To add a phone, run `mnemo web pair`.");
    if (link) await offerLink();
    await Promise.race([signalled, homeGone]);
    lost.throwIfAborted();
  } finally {
    await page.close();
  }
}
