import * as z from "zod";
import { defineTool, type Tool } from "../../tool.js";
import { modelImageType } from "../files/content.js";
import type { BuiltinOptions } from "../options.js";
import { hostOf, parseUrl } from "./url.js";

const MAX_REDIRECTS = 10;
const input = z.object({ url: z.string() });

export const webFetch = ({ settings, resolve }: BuiltinOptions): Tool =>
  defineTool({
    name: "web_fetch",
    description: "Gets a web page as Markdown.",
    input,
    // No name is looked up yet: the look-up would itself carry text out.
    inspect: ({ url }) => ({ effect: "fetch", subject: hostOf(parseUrl(url)), url: parseUrl(url).href }),
    async run(args, signal, context) {
      const { download } = await import("./download.js");
      let url = parseUrl(args.url);
      const permitted = new Set([hostOf(url)]);
      for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
        const { status, location, type, body } = await download(url, settings(), resolve, signal);
        if (location !== undefined) {
          url = parseUrl(location, url);
          if (!permitted.has(hostOf(url))) await context.permit({ effect: "fetch", subject: hostOf(url) });
          permitted.add(hostOf(url));
          continue;
        }
        const source = `${url.href} (HTTP ${status})`;
        const mime = modelImageType(body);
        if (mime)
          return { text: `The image ${source}.`, images: [{ mime, base64: body.toString("base64") }] };
        const text = (await import("./page.js")).pageText(body, type, url);
        if (text === undefined) throw new Error(`${source} is not text, but ${type || "binary data"}.`);
        return { text: `${source}\n${text}`, ...(status >= 400 && { isError: true }) };
      }
      throw new Error(`${args.url} redirects more than ${MAX_REDIRECTS} times.`);
    },
  });
