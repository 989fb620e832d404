import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { MnemoError } from "@mnemo/home";
import type * as onnx from "onnxruntime-common";

export type Runtime = typeof onnx;

/** ONNX Runtime's native build, which lies in the folder `onnx` beside this code. */
export function loadRuntime(): Runtime {
  // Left to itself, it reports its use to Microsoft.
  process.env.ORT_DISABLE_TELEMETRY = "1";
  const entry = fileURLToPath(new URL("onnx/dist/index.js", import.meta.url));
  try {
    if (!existsSync(entry)) throw new Error("the folder onnx is missing from the installation");
    return createRequire(import.meta.url)(entry);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message.split("\n")[0] : cause;
    throw new MnemoError(`The local embedder cannot run on ${process.platform} ${process.arch}: ${reason}.`, {
      code: "runtime_unavailable",
      hint: "It needs Linux with glibc, or macOS on Apple silicon. Elsewhere, set MNEMO_EMBEDDER to an embeddings API or to none.",
      cause,
    });
  }
}
