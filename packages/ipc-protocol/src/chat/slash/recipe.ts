import {
  canResume,
  gateNote,
  parseRecipeContext,
  runCells,
  stillOpen,
  theOnlyRun,
} from "../../describe/recipes.js";
import { badCommand, type SlashAction, type SlashContext } from "./command.js";

type Subcommand = (rest: string, frontend: SlashContext) => Promise<void>;

const USAGE =
  "/recipe FILE [JSON] starts a run. There are also list, approvals, approve [RUN [MESSAGE]], deny [RUN [REASON]], resume [RUN] [skip] and stop [RUN].";

function firstWord(text: string): [string, string] {
  const [word = ""] = text.split(/\s/, 1);
  return [word, text.slice(word.length).trim()];
}

const start: Subcommand = async (rest, { session, files }) => {
  const [, file = rest, json = "{}"] = /^(.*?)\s+(?:--context[\s=]+)?'?(\{.*?)'?$/s.exec(rest) ?? [];
  const context = parseRecipeContext(json, USAGE);
  if (!file) throw badCommand("Which recipe?", USAGE);
  const recipe = files?.resolve(file) ?? file;
  const { run } = await session.command({ name: "recipe_run", recipe, context, cwd: files?.cwd });
  session.show(`Started run ${run}.`);
};

const list: Subcommand = async (_, { session }) => {
  const { runs, saved } = await session.command({ name: "recipes", limit: 10 });
  const rows = runs.map(runCells).map(([id = "", name, status, started, steps, time, cost]) => {
    const facts = [name, status, started, `steps: ${steps}`, time, cost].filter((fact) => fact !== "-");
    return [id, facts.join(" · ")] as const;
  });
  if (rows.length > 0) session.show({ kind: "table", title: "Runs", rows });
  if (saved.length > 0) session.show(`Saved recipes: ${saved.join(", ")}.`);
  session.show(USAGE);
};

const approvals: Subcommand = async (_, { session }) => {
  const { gates } = await session.command({ name: "recipes", limit: 1 });
  for (const gate of gates) session.show(gateNote(gate));
  if (gates.length === 0) session.show("No gate is waiting.");
};

/** It names the stage that this chat was shown, so that a yes cannot open a later gate. */
const decide =
  (approve: boolean): Subcommand =>
  async (rest, { session }) => {
    const gates = stillOpen(session.state.gates, Date.now());
    const [id, message] = firstWord(rest);
    const run =
      id ||
      theOnlyRun(
        gates.map((gate) => gate.run),
        "waits at a gate",
      );
    const stage = gates.find((gate) => gate.run.startsWith(run))?.stage;
    await session.command({ name: "recipe_decide", run, stage, approve, message });
  };

const resume: Subcommand = async (rest, { session }) => {
  const id = rest.replace(/(^|\s+)(--)?skip$/i, "");
  const resumable = async (): Promise<string[]> =>
    (await session.command({ name: "recipes" })).runs.filter(canResume).map((run) => run.id);
  await session.command({
    name: "recipe_resume",
    run: id || theOnlyRun(await resumable(), "can go on"),
    ...(id !== rest && { skip: true }),
  });
};

const stop: Subcommand = async (id, { session }) => {
  const running = session.state.runs.map((run) => run.id);
  await session.command({ name: "recipe_stop", id: id || theOnlyRun(running, "goes on in the hearth") });
};

const SUBCOMMANDS = new Map(
  Object.entries({ run: start, list, approvals, approve: decide(true), deny: decide(false), resume, stop }),
);

export const action: SlashAction = {
  run(argument, frontend) {
    const [word, rest] = firstWord(argument);
    const subcommand = SUBCOMMANDS.get(word.toLowerCase() || "list");
    return subcommand ? subcommand(rest, frontend) : start(argument, frontend);
  },
  async complete(typed, { session, files }) {
    const { connection, gates } = session.state;
    const decisions = gates.flatMap(({ run }) => [`approve ${run}`, `deny ${run}`]);
    const listed =
      connection === "connected"
        ? await session.command({ name: "recipes", limit: 1 }).catch(() => undefined)
        : undefined;
    const words = [...(listed?.saved ?? []), ...SUBCOMMANDS.keys(), ...decisions];
    const paths = files?.cwd && typed ? files.complete(typed) : [];
    return [
      ...words.filter((word) => word.startsWith(typed)),
      ...paths.filter((path) => /(\/|\.ya?ml)$/i.test(path)),
    ];
  },
};
