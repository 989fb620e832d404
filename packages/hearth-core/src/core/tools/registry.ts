import type { Home, LiveSettings } from "@mnemo/home";
import { createToolbox, type Permissions, type Tool, type Toolbox } from "@mnemo/tools";
import type { Warnings } from "../frontends/warnings.js";
import { readResult } from "./read-result.js";
import type { ToolScope } from "./scope.js";

export interface ToolHooks {
  /** Asked before every request to a model, so it must be quick. */
  tools?(scope: ToolScope): readonly Tool[];
  /** Awaited once before a reply or a call, to catch up with files and servers. */
  prepareTools?(origin: ToolScope["origin"]): Promise<void>;
}

interface RegistryParts {
  home: Home;
  settings: LiveSettings;
  permissions: Permissions;
  warnings: Warnings;
}

/** Every tool that a model can call through the hearth, whether in text, in voice or as a sub-agent. */
export class ToolRegistry {
  readonly #parts: RegistryParts;
  readonly #sources: readonly ToolHooks[];
  /** What `find_tools` found stays on offer in later replies. */
  readonly #found = new Set<string>();

  constructor(parts: RegistryParts, sources: readonly ToolHooks[]) {
    this.#parts = parts;
    this.#sources = sources;
  }

  async prepare(origin: ToolScope["origin"] = "text"): Promise<void> {
    await Promise.all(this.#sources.map((source) => source.prepareTools?.(origin)));
  }

  /** Of two tools with one name, the earlier source's is offered. A source that fails costs only its own tools. */
  tools(scope: ToolScope): Tool[] {
    const byName = new Map<string, Tool>();
    for (const source of this.#sources) {
      try {
        for (const tool of source.tools?.(scope) ?? [])
          if (!byName.has(tool.name)) byName.set(tool.name, tool);
      } catch (error) {
        this.#parts.warnings.report(error);
      }
    }
    return [...byName.values()];
  }

  /** Puts each call to the policy. Its specs are worked out anew whenever they are read. */
  toolbox(scope: ToolScope, options: { tools?: () => readonly Tool[]; found?: Set<string> } = {}): Toolbox {
    const { home, settings, permissions } = this.#parts;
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
}
