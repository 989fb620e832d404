import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { decodeText, parseJson } from "@mnemo/home";
import { callServer } from "@mnemo/ops/internal/light";
import { print, tell } from "@mnemo/terminal/output";
import { terminalUser } from "@mnemo/terminal/plain";
import { saveFile } from "@mnemo/tools/internal";
import * as z from "zod";
import { misuse } from "../flags/misuse.js";
import { usableServer } from "./find.js";

export async function call(
  server: string,
  name: string,
  json: string,
  { save }: { save?: string },
): Promise<void> {
  const text = json === "-" ? decodeText(await buffer(process.stdin), "The input") : json;
  let args: unknown;
  try {
    args = parseJson(text, z.record(z.string(), z.unknown(), "expected an object"), "the arguments");
  } catch (error) {
    misuse(`${error instanceof Error ? error.message : error} Write them as '{"name": "value"}'.`);
  }
  const user = terminalUser();
  const { home, config } = await usableServer(server, user);
  const interrupted = new AbortController();
  const { signal } = interrupted;
  process.once("SIGINT", () => interrupted.abort());
  const result = await callServer(home, { server: config, tool: name, arguments: args, user, signal, tell });
  if (result.isError) {
    tell(signal.aborted ? "The call was cancelled." : result.text);
    process.exitCode = signal.aborted ? 130 : 1;
  } else print(result.text);
  const files = [...(result.images ?? []), ...(result.files ?? [])];
  if (save !== undefined) for (const file of files) tell(`Saved ${saveFile(resolve(save), file)}`);
  else if (files.length > 0) tell("The result has files, which --save FOLDER would keep.");
}
