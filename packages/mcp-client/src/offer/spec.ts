import { MnemoError, toMnemoError } from "@mnemo/home";
import type { ToolSpec } from "@mnemo/tools";
import { nameTools } from "./names.js";
import { adaptSchema } from "./schema.js";

/** Another program's tool as a model is told of it: under its server's prefix, with a schema that providers take. */
export function adaptSpec(
  server: string,
  tool: { name: string; description?: string; parameters?: unknown },
): ToolSpec {
  const [name = tool.name] = nameTools([{ server, tool: tool.name }]);
  try {
    return { name, description: tool.description || tool.name, parameters: adaptSchema(tool.parameters) };
  } catch (cause) {
    throw new MnemoError(`No model can take ${tool.name}. ${toMnemoError(cause).message}`, {
      code: "bad_tool",
      hint: "Give the JSON Schema of an object as its parameters.",
      cause,
    });
  }
}
