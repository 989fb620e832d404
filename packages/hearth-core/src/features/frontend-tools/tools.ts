import { isObject, type LiveSettings, limitError, MnemoError } from "@mnemo/home/internal";
import type { CommandResults } from "@mnemo/ipc-protocol";
import { adaptSpec } from "@mnemo/mcp-client/internal";
import type { Tool, ToolResult } from "@mnemo/tools";
import type { Frontend } from "../../core/frontends/frontends.js";
import { type CommandNamed, withoutSecrets } from "../../core/shared/wire.js";
import { FrontendCalls } from "./calls.js";
import { namespaceOf } from "./names.js";

type Registration = CommandNamed<"register_tool">;

/** `own` is the name that its frontend knows it by. `offer` aborts when it is withdrawn, and not when it is registered again. */
export type FrontendTool = Tool & { server: string; own: string; offer: AbortController };

interface ToolOwner {
  server: string;
  tools: Map<string, FrontendTool>;
  calls: FrontendCalls;
}

/** Changes that come this close together are told as one. */
const DEBOUNCE_MS = 50;

/** The registry's source of tools that run in frontends. */
export class FrontendTools {
  readonly #settings: LiveSettings;
  readonly #onChange: () => void;
  readonly #owners = new Map<Frontend, ToolOwner>();
  /** By full name, in the order of registering. The first is on offer, and the next takes over when it goes. */
  readonly #claims = new Map<string, FrontendTool[]>();
  #debounce: NodeJS.Timeout | undefined;

  constructor(settings: LiveSettings, onChange: () => void) {
    this.#settings = settings;
    this.#onChange = onChange;
  }

  tools(): FrontendTool[] {
    return [...this.#claims.values()].flatMap((claims) => claims.slice(0, 1));
  }

  find(name: string): FrontendTool | undefined {
    return this.#claims.get(name)?.[0];
  }

  register(frontend: Frontend, registration: Registration): CommandResults["register_tool"] {
    const owner = this.#owners.get(frontend) ?? {
      server: namespaceOf(frontend),
      tools: new Map<string, FrontendTool>(),
      calls: new FrontendCalls(frontend),
    };
    const { frontend_tools: most, frontend_tool_bytes: bytes } = this.#settings.lastGood.limits;
    const earlier = owner.tools.get(registration.tool);
    if (!earlier && owner.tools.size >= most)
      throw limitError(`A frontend may register ${most} tools.`, "Register less", "frontend_tools");
    if (Buffer.byteLength(JSON.stringify(registration)) > bytes)
      throw limitError(
        `A tool's description and schema may take ${bytes} bytes.`,
        "Register less",
        "frontend_tool_bytes",
      );

    const tool = this.#define(owner, registration, earlier?.offer ?? new AbortController());
    const claims = this.#claims.get(tool.name) ?? [];
    claims[earlier ? claims.indexOf(earlier) : claims.length] = tool;
    this.#claims.set(tool.name, claims);
    owner.tools.set(tool.own, tool);
    this.#owners.set(frontend, owner);
    this.#changed();
    return { name: tool.name, active: claims[0] === tool };
  }

  unregister(frontend: Frontend, own: string): void {
    const tools = this.#owners.get(frontend)?.tools;
    const tool = tools?.get(own);
    if (!tool) return;
    tools?.delete(own);
    tool.offer.abort(withdrawn());
    const others = this.#claims.get(tool.name)?.filter((claim) => claim !== tool) ?? [];
    if (others.length > 0) this.#claims.set(tool.name, others);
    else this.#claims.delete(tool.name);
    this.#changed();
  }

  /** A frontend can end only a call that it was sent. */
  settle(frontend: Frontend, id: string, ending: ToolResult | Error): void {
    this.#owners.get(frontend)?.calls.settle(id, ending);
  }

  leave(frontend: Frontend): void {
    const owner = this.#owners.get(frontend);
    if (!owner) return;
    for (const own of owner.tools.keys()) this.unregister(frontend, own);
    this.#owners.delete(frontend);
    owner.calls.leave();
  }

  #define(
    { server, calls }: ToolOwner,
    { tool: own, description, parameters }: Registration,
    offer: AbortController,
  ): FrontendTool {
    const settings = this.#settings;
    const { name, ...told } = adaptSpec(server, { name: own, description, parameters });
    return {
      name,
      server,
      own,
      offer,
      withdrawn: offer.signal,
      ...withoutSecrets(told, settings.redactor),
      // A frontend cannot be trusted to say that its tool is harmless, so every call counts as a change.
      inspect(args) {
        asObject(args);
        return { effect: "change" };
      },
      run(args, signal) {
        const { redactor, lastGood } = settings;
        const sent = withoutSecrets(asObject(args), redactor);
        return calls.run(own, sent, signal, lastGood.limits.frontend_call_seconds);
      },
    };
  }

  #changed(): void {
    this.#debounce ??= setTimeout(() => {
      this.#debounce = undefined;
      this.#onChange();
    }, DEBOUNCE_MS).unref();
  }
}

function asObject(args: unknown): Record<string, unknown> {
  if (isObject(args)) return { ...args };
  throw new Error("The arguments must be a JSON object.");
}

const withdrawn = (): MnemoError =>
  new MnemoError("The frontend that runs this tool has left, or has withdrawn it.", {
    code: "frontend_left",
    hint: "The call was not made.",
  });
