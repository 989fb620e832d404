import type { JSX } from "preact";
import { useAction } from "../app/hearth.js";
import { Card, Problem, Switch } from "../ui/index.js";
import { enabledTools, PAGE_TOOLS, setToolEnabled } from "./registered-tools.js";

export function PageTools(): JSX.Element {
  const { run, problem } = useAction();
  return (
    <Card title="Tools in this browser">
      <p class="muted">They work while the page is open, and each call follows your permission rules.</p>
      <ul class="list">
        {PAGE_TOOLS.map((pageTool) => (
          <li key={pageTool.title}>
            <Switch
              label={pageTool.title}
              checked={enabledTools.value.includes(pageTool.tool.name)}
              onChange={(on) => run(() => setToolEnabled(pageTool, on))}
            />
            <p>
              <small>{pageTool.about}</small>
            </p>
          </li>
        ))}
      </ul>
      <Problem problem={problem} />
    </Card>
  );
}
