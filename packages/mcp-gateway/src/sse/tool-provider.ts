import { randomUUID } from "node:crypto";
import { toMnemoError } from "@mnemo/home";
import { untilAborted } from "@mnemo/mcp-client/internal/light";
import * as z from "zod";
import type { RegisterTools, Registration } from "../client-tools.js";
import { CODE, type Fields, failure, fault, type RpcAnswer } from "../protocol/messages.js";

const offerSchema = z.object({
  clientId: z.string().min(1).max(256),
  tools: z.array(
    z.object({
      name: z.string(),
      description: z.string().default(""),
      inputSchema: z.record(z.string(), z.unknown()),
    }),
  ),
});

const outcomeSchema = z.object({
  id: z.string(),
  success: z.boolean(),
  result: z.unknown().optional(),
  error: z.string().optional(),
});

type ClientToolOutcome = Omit<z.infer<typeof outcomeSchema>, "id">;

export interface RegisteredTools extends z.infer<typeof offerSchema> {
  registration: Registration;
}

const LEFT: ClientToolOutcome = { success: false, error: "The client has left." };
const CANCELLED: ClientToolOutcome = { success: false, error: "The call was cancelled." };

/** One client's side of the cmcp extension: the tools that it has registered, and the calls that it is running. */
export class ToolProvider {
  offer: RegisteredTools | undefined;
  readonly #running = new Map<string, (outcome: ClientToolOutcome) => void>();
  #registering: Promise<unknown> = Promise.resolve();
  #left = false;

  constructor(
    private readonly registerTools: RegisterTools,
    private readonly notify: (method: string, params: Fields) => void,
    private readonly onChange: (clientId: string) => void,
  ) {}

  /** `client/register_tools`, which replaces the earlier set. Never rejects. */
  register(params: Fields): Promise<RpcAnswer> {
    const { data, error } = offerSchema.safeParse(params);
    if (error) return Promise.resolve(invalid(error));
    const answer = this.#registering.then(() => this.#replace(data));
    this.#registering = answer;
    return answer;
  }

  /** `proxy/tool_response` */
  respond(params: Fields): RpcAnswer {
    const { data, error } = outcomeSchema.safeParse(params);
    if (error) return invalid(error);
    const settle = this.#running.get(data.id);
    settle?.(data);
    // The extension cannot cancel a call, so an answer that nobody awaits is no fault of the client's.
    return { result: { status: settle ? "received" : "ignored" } };
  }

  withdraw(): void {
    const { offer } = this;
    if (!offer) return;
    this.offer = undefined;
    offer.registration.withdraw();
    this.onChange(offer.clientId);
  }

  leave(): void {
    this.#left = true;
    for (const settle of this.#running.values()) settle(LEFT);
    this.withdraw();
  }

  async #replace({ clientId, tools }: z.infer<typeof offerSchema>): Promise<RpcAnswer> {
    this.withdraw();
    try {
      const registration = await this.registerTools(
        clientId,
        tools.map((tool) => ({
          ...tool,
          run: (args, signal) => this.#run({ clientId, toolName: tool.name, args }, signal),
        })),
      );
      const { accepted } = registration;
      this.offer = { clientId, registration, tools: tools.filter(({ name }) => accepted.includes(name)) };
      if (this.#left) this.withdraw();
      else this.onChange(clientId);
      const conflicts = tools.map(({ name }) => name).filter((name) => !accepted.includes(name));
      return { result: { status: "success", registeredTools: accepted, conflicts } };
    } catch (error) {
      const { message, hint } = toMnemoError(error);
      return failure([message, hint].filter(Boolean).join(" "));
    }
  }

  async #run(call: Fields, signal: AbortSignal): Promise<unknown> {
    signal.throwIfAborted();
    if (this.#left) throw new Error(LEFT.error);
    const id = randomUUID();
    const ended = new Promise<ClientToolOutcome>((settle) => this.#running.set(id, settle));
    this.notify("proxy/execute_tool", { id, ...call });
    const { success, result, error } = await untilAborted(signal, ended).catch(() => CANCELLED);
    this.#running.delete(id);
    if (!success) throw new Error(error || "The tool failed, and gave no reason.");
    return result;
  }
}

function invalid({ issues: [issue] }: z.ZodError): RpcAnswer {
  return fault(CODE.invalidParams, `${["params", ...(issue?.path ?? [])].join(".")}: ${issue?.message}`);
}
