import type { Command, RecipeGate, RecipeRun } from "@mnemo/ipc-protocol";
import { canResume } from "@mnemo/ipc-protocol/internal/describe";
import { counted } from "@mnemo/ipc-protocol/text";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { FormDialog } from "../app/form-dialog.js";
import { client, useAction, useCommand } from "../app/hearth.js";
import { Badge, Button, Card, Empty, Field, Loading, Problem, type Tone } from "../ui/index.js";
import { Pairs, readPairs } from "./pairs.js";
import { dollars, elapsed, when } from "./words.js";

type Send = (command: Command) => () => void;

const TONES: Record<string, Tone> = {
  done: "good",
  waiting: "warn",
  interrupted: "warn",
  "cut-off": "warn",
  failed: "bad",
  denied: "bad",
};

export function Recipes(): JSX.Element {
  const { data, problem, reload } = useCommand({ name: "recipes" }, ["recipe_progress", "recipe_gates"]);
  const action = useAction();
  const [starting, setStarting] = useState<string>();
  if (!data) return problem ? <Problem problem={problem} retry={reload} /> : <Loading />;

  const send: Send = (command) => () => action.run(() => client.command(command).finally(reload));
  const layoutKey = JSON.stringify([data.gates, data.runs.map(({ id, status }) => [id, status])]);
  return (
    <>
      <Problem problem={action.problem ?? problem} />
      {data.gates.map((gate) => (
        <Gate key={`${gate.run}/${gate.stage}/${gate.when}`} gate={gate} layoutKey={layoutKey} send={send} />
      ))}
      {data.saved.length > 0 && (
        <Card title="Saved recipes">
          <ul class="list">
            {data.saved.map((recipe) => (
              <li key={recipe} class="row spread">
                <h3>{recipe}</h3>
                <Button small aria-label={`Run ${recipe}`} onClick={() => setStarting(recipe)}>
                  Run
                </Button>
              </li>
            ))}
          </ul>
        </Card>
      )}
      <Card title="Runs">
        {data.runs.length === 0 ? (
          <Empty icon="tools" title="No runs yet">
            A recipe is a job of several steps. Ask the agent to draft one, or start yours with{" "}
            <code>mnemo recipe run</code>.
          </Empty>
        ) : (
          <ul class="list">
            {data.runs.map((run) => (
              <Run key={run.id} run={run} layoutKey={layoutKey} send={send} />
            ))}
          </ul>
        )}
      </Card>
      {starting && (
        <StartRecipe
          recipe={starting}
          onClose={() => {
            setStarting(undefined);
            reload();
          }}
        />
      )}
    </>
  );
}

function StartRecipe({ recipe, onClose }: { recipe: string; onClose(): void }): JSX.Element {
  const start = (fields: FormData) =>
    client.command({ name: "recipe_run", recipe, context: readPairs(fields) }).then(onClose);
  return (
    <FormDialog title={`Run ${recipe}`} submitLabel="Run" onSubmit={start} onClose={onClose}>
      <p>Its commands run on the host without asking. If it takes inputs, add them here.</p>
      <Pairs noun="Input" />
    </FormDialog>
  );
}

function Gate({ gate, layoutKey, send }: { gate: RecipeGate; layoutKey: string; send: Send }): JSX.Element {
  const [message, setMessage] = useState("");
  const decide = (approve: boolean) =>
    send({
      name: "recipe_decide",
      run: gate.run,
      stage: gate.stage,
      approve,
      message: message.trim() || undefined,
    });
  return (
    <Card title={`${gate.recipe} is waiting for you`}>
      <p class="gate-prompt" dir="auto">
        {gate.prompt}
      </p>
      <Field label="A note with your answer, if you like">
        <input autocomplete="off" onInput={(event) => setMessage(event.currentTarget.value)} />
      </Field>
      <div class="row spread">
        <small>
          {gate.when === "before" ? "Before" : "After"} the stage {gate.stage}.
          {gate.expires &&
            ` With no answer by ${when(gate.expires)}, it is ${gate.default === "deny" ? "denied" : "approved"}.`}
        </small>
        <div class="row">
          <Button decides={layoutKey} onClick={decide(false)}>
            Deny
          </Button>
          <Button kind="primary" decides={layoutKey} onClick={decide(true)}>
            Approve
          </Button>
        </div>
      </div>
    </Card>
  );
}

function Run({ run, layoutKey, send }: { run: RecipeRun; layoutKey: string; send: Send }): JSX.Element {
  const { id, status, output, error } = run;
  const facts = [when(run.started), elapsed(run.duration_ms), run.cost_usd > 0 && dollars(run.cost_usd)];
  const resumable = canResume(run);
  const cutOff = run.steps.flatMap((step) => (step.status === "cut-off" ? step.key : [])).join(", ");
  const resume = (how?: { skip: true } | { repeat: true }) =>
    send({ name: "recipe_resume", run: id, ...how });
  return (
    <li class="stack tight">
      <div class="row spread">
        <div class="row">
          <h3>{run.recipe}</h3>
          <Badge tone={TONES[status]}>{status}</Badge>
          <small>{facts.filter(Boolean).join(" · ")}</small>
        </div>
        {status === "running" && (
          <Button small decides={layoutKey} onClick={send({ name: "recipe_stop", id })}>
            Stop
          </Button>
        )}
        {resumable && !cutOff && (
          <Button small decides={layoutKey} onClick={resume()}>
            Resume
          </Button>
        )}
      </div>
      {resumable && cutOff && (
        <div class="row spread">
          <small>
            Cut off, perhaps with some or all of the work done: <code>{cutOff}</code>
          </small>
          <div class="row">
            <Button small decides={layoutKey} onClick={resume({ skip: true })}>
              Skip and resume
            </Button>
            <Button small decides={layoutKey} onClick={resume({ repeat: true })}>
              Repeat and resume
            </Button>
          </div>
        </div>
      )}
      {(error ?? output) && <pre class="output">{error ?? output}</pre>}
      <details class="tool-list">
        <summary>{counted(run.steps_done, "step")} done</summary>
        {run.steps.map((step) => (
          <p key={step.key} class="row">
            <code>{step.key}</code>
            <Badge tone={TONES[step.status]}>{step.status}</Badge>
            <small>{step.error ?? elapsed(step.duration_ms)}</small>
          </p>
        ))}
      </details>
    </li>
  );
}
