import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useCommand } from "../app/hearth.js";
import { Badge, Button, Card, Empty, Literal, Loading, Problem, type Tone } from "../ui/index.js";
import { elapsed, when } from "./words.js";

const PAGE = 50;
const MOST = 1000;
const TONES: Record<string, Tone | undefined> = {
  ok: "good",
  error: "bad",
  failed: "bad",
  denied: "warn",
  cancelled: undefined,
  started: undefined,
};

export function Audit(): JSX.Element {
  const [limit, setLimit] = useState(PAGE);
  const [outcome, setOutcome] = useState("");
  const { data, problem, reload } = useCommand({ name: "audit", limit, outcome: outcome || undefined }, [
    "done",
  ]);
  const controls = (
    <>
      <select aria-label="Outcome" onChange={(event) => setOutcome(event.currentTarget.value)}>
        <option value="">Any outcome</option>
        {Object.keys(TONES).map((each) => (
          <option key={each}>{each}</option>
        ))}
      </select>
      <Button onClick={reload}>Refresh</Button>
    </>
  );
  return (
    <Card title="Latest calls" actions={controls}>
      <Problem problem={problem} retry={reload} />
      {!data && !problem && <Loading />}
      {data?.calls.length === 0 && (
        <Empty icon="tools" title={outcome ? "No call ended that way" : "No calls yet"}>
          Every call of a tool is recorded here, whether it was allowed or not.
        </Empty>
      )}
      <ul class="list">
        {data?.calls.map((call, at) => (
          <li key={at} class="stack tight">
            <div class="row spread">
              <div class="row">
                <h3>
                  <Literal text={`${call.server}/${call.tool}`} />
                </h3>
                <Badge tone={TONES[call.outcome]}>{call.outcome}</Badge>
              </div>
              <small>
                {[when(call.ts), call.origin, call.decision, call.duration_ms && elapsed(call.duration_ms)]
                  .filter(Boolean)
                  .join(" · ")}
              </small>
            </div>
            {call.arguments !== "{}" && (
              <pre class="output">
                <Literal text={call.arguments} />
              </pre>
            )}
          </li>
        ))}
      </ul>
      {data?.calls.length === limit && limit < MOST && (
        <Button onClick={() => setLimit(Math.min(MOST, limit * 2))}>Show older calls</Button>
      )}
    </Card>
  );
}
