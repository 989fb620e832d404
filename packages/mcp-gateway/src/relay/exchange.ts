import type { Backend } from "../backend/backend.js";
import type { RelayedCall } from "../backend/call.js";
import { needsInput, toLegacyAnswer, toModernAnswer } from "../protocol/eras.js";
import { CANCELLED, CODE, type Fields, failure, fieldsOf, type RpcAnswer } from "../protocol/messages.js";

const MOST_ROUNDS = 32;
const MOST_PAGES = 100;

/** Puts a request to the server, and returns the answer in the form of the client's era. */
export async function exchange(
  backend: Backend,
  method: string,
  params: Fields,
  call: RelayedCall,
): Promise<RpcAnswer> {
  let answer = await (method === "tools/list"
    ? listTools(backend, params, call)
    : backend.request(method, params, call));
  if (answer.error?.code === CODE.headerMismatch && method === "tools/call") {
    // An HTTP server wants some arguments repeated in headers. Its list says which.
    await listTools(backend, {}, call);
    answer = await backend.request(method, params, call);
  }
  if (call.client.era === "modern") return toModernAnswer(method, answer, backend.server);
  if (backend.server.era === "legacy") return answer;

  for (let round = 0; answer.result && needsInput(answer); round++) {
    if (round === MOST_ROUNDS)
      return failure(`The MCP server asked for input ${MOST_ROUNDS} times in one call.`);
    const { inputRequests, requestState } = answer.result;
    const input = await gatherInput(fieldsOf(inputRequests), call);
    if (input.error) return input;
    const inputResponses = inputRequests === undefined ? undefined : input.result;
    answer = await backend.request(method, { ...params, inputResponses, requestState }, call);
  }
  return toLegacyAnswer(method, answer);
}

/** Puts a modern server's questions to a legacy client, one at a time. */
async function gatherInput(questions: Fields, call: RelayedCall): Promise<RpcAnswer> {
  const responses: [string, Fields][] = [];
  for (const [key, question] of Object.entries(questions)) {
    const { method, params } = fieldsOf(question);
    const answer = await call.during((signal) => call.ask(String(method), fieldsOf(params), signal));
    if (!answer) return CANCELLED;
    if (answer.error)
      return failure(`The MCP server needed ${method}, which failed: ${answer.error.message}`);
    responses.push([key, answer.result]);
  }
  return { result: Object.fromEntries(responses) };
}

/** Joins the pages, since some clients read only the first, and filtering could leave that one empty. */
async function listTools(backend: Backend, params: Fields, call: RelayedCall): Promise<RpcAnswer> {
  const tools = new Map<unknown, unknown>();
  const seen = new Set<unknown>();
  for (let cursor = params.cursor; ; ) {
    seen.add(cursor);
    const answer = await backend.request("tools/list", { ...params, cursor }, call);
    if (!Array.isArray(answer.result?.tools)) return answer;
    for (const tool of answer.result.tools) tools.set(fieldsOf(tool).name, tool);
    cursor = answer.result.nextCursor;
    const more = typeof cursor === "string" && !seen.has(cursor);
    if (!more || seen.size === MOST_PAGES) {
      return {
        result: { ...answer.result, tools: [...tools.values()], nextCursor: more ? cursor : undefined },
      };
    }
  }
}
