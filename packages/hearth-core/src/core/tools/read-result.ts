import { open } from "node:fs/promises";
import { basename, join } from "node:path";
import { defineTool, type Tool } from "@mnemo/tools";
import * as z from "zod";

/** Room for the closing line, so that a page is not itself cut. */
const FOOTER_BYTES = 100;
const LONGEST_CHARACTER = 4;
const SAVED_NAME = /^[\da-f-]{36}\.txt$/;

const input = z.object({
  path: z.string().describe("The file that the cut result names."),
  offset: z.int().min(0).describe("The byte to start at."),
});

/** Cut results lie in the home folder, which the file tools never read. */
export function readResult(folder: string, resultBytes: number): Tool {
  return defineTool({
    name: "read_result",
    description: "Reads on in a tool result that was cut short.",
    input,
    async run({ path, offset }) {
      const name = basename(path);
      const file = SAVED_NAME.test(name) && (await open(join(folder, name)).catch(() => undefined));
      if (!file) throw new Error("No cut result is saved under that name.");
      try {
        const { size } = await file.stat();
        const page = Buffer.alloc(Math.max(LONGEST_CHARACTER, resultBytes - FOOTER_BYTES) + 1);
        const { bytesRead } = await file.read(page, 0, page.length, offset);
        if (bytesRead < page.length)
          return `${page.toString("utf8", 0, bytesRead)}\n[The end, at ${size} bytes.]`;
        let end = bytesRead - 1;
        while (end > 1 && isContinuation(page.readUint8(end))) end--;
        return `${page.toString("utf8", 0, end)}\n[Go on at offset ${offset + end} of ${size}.]`;
      } finally {
        await file.close();
      }
    },
  });
}

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;
