import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadSettings, openHome, readGateways } from "@mnemo/home";
import { ServerFiles } from "@mnemo/mcp-client";
import { Anchor, turnSchema } from "@mnemo/memory/internal";
import { loadRecipe } from "@mnemo/recipes";
import { scratchHome } from "@mnemo/testkit";
import { checkRule, loadAgents } from "@mnemo/tools/internal";
import { parse } from "unbash";
import { describe, expect, it, onTestFinished } from "vitest";
import { defaultToChat } from "../packages/cli/src/commands/talk/chat.js";
import { createProgram } from "../packages/cli/src/program.js";
import { blocksOf, PAGES, ROOT, tokensOf } from "./support/manual.js";

/** Runs `check` on each item, and fails with every one that it threw for. */
function expectEach(items, check) {
  expect(items.length).toBeGreaterThan(0);
  const faults = items.flatMap((item) => {
    try {
      check(item);
      return [];
    } catch (error) {
      return `${item.page}: ${item.text}: ${error.message}`;
    }
  });
  expect(faults).toEqual([]);
}

describe("links", () => {
  const readmes = readdirSync(join(ROOT, "packages")).map((name) => `packages/${name}/README.md`);
  const links = [...PAGES, ...readmes].flatMap((page) =>
    [...tokensOf(page, "link"), ...tokensOf(page, "image")]
      .filter(({ href }) => !/^[a-z]+:/.test(href))
      .map(({ href }) => {
        const [path, anchor] = href.split("#");
        return { page, text: href, target: path ? join(dirname(page), path) : page, anchor };
      }),
  );
  const anchorOf = ({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");

  it("lead to a file and a heading", () => {
    expectEach(links, ({ target, anchor }) => {
      if (!existsSync(join(ROOT, target))) throw new Error("no such file");
      if (anchor && !tokensOf(target, "heading").map(anchorOf).includes(anchor))
        throw new Error("no such heading");
    });
  });

  it("stay inside a package, whose README is also read in its tarball", () => {
    const leaving = links.filter(({ page, text }) => readmes.includes(page) && text.startsWith("../"));
    expect(leaving).toEqual([]);
    const named = readmes.flatMap((page) => tokensOf(page, "codespan").map(({ text }) => ({ page, text })));
    expectEach(
      named.filter(({ text }) => text.startsWith("docs/")),
      ({ text }) => expect(PAGES).toContain(text),
    );
  });

  it("lead from the README to every page", () => {
    const listed = links.filter(({ page }) => page === "README.md").map(({ target }) => target);
    expect(PAGES.filter((page) => !listed.includes(page))).toEqual(["README.md"]);
  });
});

it("marks each block with a language that a test knows, so that none escapes by its spelling", () => {
  const blocks = PAGES.flatMap((page) => tokensOf(page, "code").map((block) => ({ ...block, page })));
  expectEach(blocks, ({ lang, text }) => {
    if (lang)
      expect(["sh", "js", "ts", "toml", "json", "jsonc", "yaml", "markdown", "mermaid"]).toContain(lang);
    else expect(text).not.toMatch(/^(import|const|await) /m);
  });
});

describe("examples of files", () => {
  function homeWith(name, text) {
    const scratch = scratchHome();
    onTestFinished(scratch.remove);
    const home = openHome({ ...scratch.env, GITHUB_TOKEN: "example" });
    mkdirSync(dirname(home.path(name)), { recursive: true });
    writeFileSync(home.path(name), text);
    return home;
  }

  it("load as config.toml", () => {
    expectEach(blocksOf("toml"), ({ text }) => {
      const { allow, deny } = loadSettings(homeWith("config.toml", text)).permissions;
      for (const rule of [...allow, ...deny]) checkRule(rule);
    });
  });

  it("load as the JSON file that their keys suggest", () => {
    const loaders = {
      mcpServers: (text) => new ServerFiles(homeWith("mcp.json", text)).load().problems,
      servers: (text) => readGateways(homeWith("gateway.json", text)).problems,
      identity_invariants: (text) =>
        new Anchor(homeWith("data/continuity.json", text)).current().problem ?? [],
      role: (text) => turnSchema.safeParse(JSON.parse(text)).error ?? [],
    };
    expectEach(blocksOf("json", "jsonc"), ({ text }) => {
      const key = Object.keys(loaders).find((key) => text.includes(`"${key}"`));
      if (!key) throw new Error("this test has no loader for it");
      expect(loaders[key](text)).toEqual([]);
    });
  });

  it("load as recipes", () => {
    expectEach(blocksOf("yaml"), ({ text }) => {
      expect(loadRecipe("page.yaml", { agents: [], text }).problems).toEqual([]);
    });
  });

  it("load as a named agent", async () => {
    const [{ text }] = blocksOf("markdown");
    const loaded = await loadAgents(homeWith("agents/reviewer.md", text));
    expect(loaded).toMatchObject({ agents: [{ name: "reviewer" }], problems: [] });
  });
});

describe("commands", () => {
  const everyCommand = (command) => [command, ...command.commands.flatMap(everyCommand)];

  /** The words of each simple command in a script. */
  function commandsIn(node) {
    if (typeof node !== "object" || node === null) return [];
    if (node.type !== "Command") return Object.values(node).flatMap(commandsIn);
    return [[node.name, ...node.suffix].flatMap((word) => word?.value ?? [])];
  }
  const lines = blocksOf("sh").flatMap(({ page, text }) =>
    commandsIn(parse(text)).map((words) => ({ page, text: words.join(" "), words })),
  );
  const spans = PAGES.flatMap((page) => tokensOf(page, "codespan").map(({ text }) => ({ page, text })));

  it("in a block are taken by the real parser", () => {
    const calls = lines.flatMap((line) => {
      const start = /^(mnemo|npm start( -s)? --)( |$)/.exec(line.text)?.[1];
      return start ? { ...line, words: line.words.slice(start.split(" ").length) } : [];
    });
    expectEach(calls, ({ words }) => {
      const program = createProgram();
      const parsed = new Error("Parsed, and stopped short of the action.");
      for (const command of everyCommand(program)) command.configureOutput({ writeOut() {}, writeErr() {} });
      // A hook of the program's own would open the real home.
      program._lifeCycleHooks = {};
      program.hook("preAction", () => {
        throw parsed;
      });
      try {
        program.parse(defaultToChat(words), { from: "user" });
      } catch (error) {
        if (error !== parsed && error.exitCode !== 0) throw error;
      }
    });
  });

  it("in a sentence name only commands and flags that exist", () => {
    const program = createProgram();
    const mentions = spans.filter(({ text }) => /^mnemo [a-z-]/.test(text));
    expectEach(mentions, ({ text }) => {
      const words = defaultToChat(text.split(" -- ")[0].split(" ").slice(1));
      let command = program;
      while (command.commands.length > 0 && /^[a-z]+$/.test(words[0] ?? "")) {
        const word = words.shift();
        command = command.commands.find((each) => [each.name(), ...each.aliases()].includes(word));
        if (!command) throw new Error(`no command ${word}`);
      }
      command = command.commands.find((each) => each.name() === command._defaultCommandName) ?? command;
      const flags = ["--help", ...command.options.flatMap(({ short, long }) => [short, long])];
      expect(flags).toEqual(expect.arrayContaining(words.join(" ").match(/(?<![\w-])--?[a-z][\w-]*/g) ?? []));
    });
  });

  it("name only npm scripts that exist", () => {
    const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    const runs = [...lines, ...spans].filter(({ text }) => text.startsWith("npm run "));
    expectEach(runs, ({ text }) => expect(Object.keys(scripts)).toContain(text.split(" ")[2]));
  });

  it("all stand on the page of commands", () => {
    const named = spans.filter(({ page }) => page === "docs/commands.md").map(({ text }) => text);
    const shown = createProgram().createHelp().visibleCommands(createProgram());
    expect(shown.map((command) => command.name()).filter((name) => !named.includes(name))).toEqual(["help"]);
  });
});
