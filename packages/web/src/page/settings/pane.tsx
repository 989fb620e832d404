import type { JSX } from "preact";
import { useCommand } from "../app/hearth.js";
import { Loading, Pane, Problem } from "../ui/index.js";
import { Cost } from "./cost.js";
import { Keys } from "./keys.js";
import { Model } from "./model.js";
import "./settings.css";

export default function Settings(): JSX.Element {
  const { data, problem, reload } = useCommand({ name: "providers" }, ["model"]);
  return (
    <Pane title="Settings" lead="Which model answers, and what it costs.">
      <Problem problem={problem} retry={reload} />
      {data ? (
        <>
          <Model providers={data.providers} />
          <Keys providers={data.providers} onChange={reload} />
        </>
      ) : (
        !problem && <Loading />
      )}
      {(data || problem) && <Cost />}
    </Pane>
  );
}
