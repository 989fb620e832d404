import type { GatewayPolicy } from "@mnemo/tools";
import { type Fields, without } from "../protocol/messages.js";

/** A request as the policy and the audit log see it. */
export interface JudgedOperation {
  tool: string;
  arguments: unknown;
  /** Absent for a tool call. */
  method?: string;
}

/** The name that rules know each method by, and the parameters that say what it does. */
const METHODS = new Map([
  ["resources/read", { name: "read_resource", fields: ["uri"] }],
  ["resources/subscribe", { name: "subscribe_resource", fields: ["uri"] }],
  ["prompts/get", { name: "get_prompt", fields: ["name", "arguments"] }],
  ["completion/complete", { name: "complete_argument", fields: ["ref", "argument", "context"] }],
]);

/** Each list's name in rules, and its field in the result. */
export const LISTS = new Map<string, { name: Parameters<GatewayPolicy["hides"]>[0]; field: string }>([
  ["resources/list", { name: "list_resources", field: "resources" }],
  ["resources/templates/list", { name: "list_resource_templates", field: "resourceTemplates" }],
  ["prompts/list", { name: "list_prompts", field: "prompts" }],
]);

/** These only follow up a call that was allowed. */
const TASK_METHOD = /^tasks\/(get|result|update|cancel|list)$/;
const ENVELOPE = ["_meta", "task", "inputResponses", "requestState"];

const pick = (params: Fields, names: string[]): Fields =>
  Object.fromEntries(names.flatMap((name) => (params[name] === undefined ? [] : [[name, params[name]]])));

/** What the policy must allow, or `undefined` for a list or a task's follow-up. An unknown method is judged too. */
export function operationOf(method: string, params: Fields): JudgedOperation | undefined {
  if (method === "tools/call") {
    const { name } = params;
    return {
      tool: typeof name === "string" ? name : JSON.stringify(name ?? null),
      arguments: params.arguments,
    };
  }
  const known = METHODS.get(method);
  if (known) return { method, tool: known.name, arguments: pick(params, known.fields) };
  if (method === "tools/list" || LISTS.has(method) || TASK_METHOD.test(method)) return undefined;
  return { method, tool: "mcp_request", arguments: { method, params: without(params, "_meta") } };
}

/** Only the fields that were judged go on: a server that ignores letter case would take `Name` for `name`. */
export function judgedParams(method: string, params: Fields): Fields {
  if (method === "tools/call") {
    const { name, arguments: values, _meta, task, inputResponses, requestState } = params;
    return { name, arguments: values, _meta, task, inputResponses, requestState };
  }
  const known = METHODS.get(method);
  return known ? pick(params, [...known.fields, ...ENVELOPE]) : params;
}
