import {
  builtinTools,
  createToolbox,
  type FileReads,
  loadAgents,
  type NamedAgent,
  subagentTool,
  type Task,
  type Tool,
  type Toolbox,
  Workspaces,
} from "@mnemo/tools";
import { draftRecipe } from "../recipes/draft.js";
import { runTask } from "../reply/task.js";
import type { Services } from "../services.js";
import { timerTools } from "../timers/tools.js";
import { proposeAnchorChange } from "../tools/anchor.js";
import { memoryTools } from "../tools/memory.js";
import { readResult } from "../tools/read-result.js";
import type { Scope, ToolSource } from "./scope.js";
import { Servers, type ServersEvents } from "./servers.js";

/** Every tool that a model can call through the hearth, whether in text, in voice or as a sub-agent. */
export class Registry {
  readonly servers: Servers;
  readonly #services: Omit<Services, "registry">;
  readonly #events: ServersEvents;
  readonly #sources: ToolSource[];
  /** What `find_tools` found stays on offer in later replies. */
  readonly #found = new Set<string>();
  /** One model's reading of a file does not let another replace it. */
  readonly #fileReads = { text: new Map(), voice: new Map(), unsaved: new Map() } satisfies Record<
    string,
    FileReads
  >;
  readonly #tasks: Task[] = [];
  #agents: readonly NamedAgent[] = [];

  constructor(services: Omit<Services, "registry">, events: ServersEvents) {
    this.#services = services;
    this.#events = events;
    this.servers = new Servers(services, events);
    const { home, settings, anchor } = services;
    const workspaces = new Workspaces(home);
    const builtins = { home, settings: () => settings.lastGood, workspaces: () => workspaces.folders() };
    this.#sources = [
      ({ turnId, save, reporter }) =>
        memoryTools(services, { kind: "agent", turnId, save, onRecalled: (ids) => reporter?.recalled(ids) }),
      ({ save, reporter }) =>
        save ? [proposeAnchorChange(anchor, (code, message) => reporter?.notice(code, message))] : [],
      ({ save, origin, fileReads }) =>
        builtinTools({
          ...builtins,
          tasks: save ? this.#tasks : undefined,
          fileReads: fileReads ?? this.#fileReads[origin === "voice" ? origin : save ? "text" : "unsaved"],
        }),
      (scope) => [this.#subagent(scope)],
      ({ save }) => (save ? [draftRecipe(home, settings)] : []),
      ({ save, turnId }) => (save ? timerTools(services, turnId) : []),
      ({ host }) => this.servers.tools(host),
      () => services.frontendTools.tools(),
    ];
  }

  /** Catches up with the files, and waits briefly for servers that have just been started. */
  async prepare(options?: { voice: boolean }): Promise<void> {
    const [{ agents, problems }] = await Promise.all([
      loadAgents(this.#services.home),
      this.servers.prepare(options),
    ]);
    this.#agents = agents;
    for (const problem of problems) this.#events.onProblem(problem);
  }

  /** Of two tools with one name, the earlier source's is offered. A source that fails costs only its own tools. */
  tools(scope: Scope): Tool[] {
    const byName = new Map<string, Tool>();
    for (const source of this.#sources) {
      try {
        for (const tool of source(scope)) if (!byName.has(tool.name)) byName.set(tool.name, tool);
      } catch (error) {
        this.#events.onProblem(error);
      }
    }
    return [...byName.values()];
  }

  /** Puts each call to the policy. Its specs are worked out anew whenever they are read. */
  toolbox(scope: Scope, options: { tools?: () => readonly Tool[]; found?: Set<string> } = {}): Toolbox {
    const { home, settings, permissions } = this.#services;
    const { tools = () => this.tools(scope), found = this.#found } = options;
    const { origin, user, reporter, recorder, save } = scope;
    const resultBytes = settings.lastGood.limits.tool_result_bytes;
    const overflowDir = save ? home.path("tool_results") : undefined;
    const paging = overflowDir ? [readResult(overflowDir, resultBytes)] : [];
    const offered = (): Tool[] => {
      const all = tools();
      return all.length === 0 ? [] : [...all, ...paging].map((tool) => recorder?.watch(tool) ?? tool);
    };
    return createToolbox(offered, {
      found,
      permissions: scope.permissions ?? permissions,
      origin,
      user,
      unsaved: !save,
      redactor: () => settings.redactor,
      onRedacted: (name) =>
        reporter?.notice(
          "secret_removed",
          `The result of ${name} held a key, token or password. The model got [redacted].`,
        ),
      resultBytes,
      overflowDir,
      progress: (update, name) => reporter?.progress(name, update),
    });
  }

  clearTasks(): void {
    this.#tasks.length = 0;
  }

  #subagent(scope: Scope): Tool {
    return subagentTool({
      agents: this.#agents,
      depth: 0,
      offered: () => this.tools({ ...scope, fileReads: new Map() }),
      run: (task, signal) => runTask({ ...this.#services, registry: this }, task, scope, signal),
    });
  }
}
