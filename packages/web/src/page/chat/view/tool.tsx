import type { ChatToolCall } from "@mnemo/ipc-protocol";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Badge, Icon, Literal } from "../../ui/index.js";
import { gist, indent } from "./words.js";

export function Tool({ call }: { call: ChatToolCall }): JSX.Element {
  const [open, setOpen] = useState(false);
  const { state, result, progress } = call;
  return (
    <details class="tool" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="chevron" />
        <code>{call.tool}</code>
        <span class="gist">{(state === "running" && progress) || gist(call.arguments)}</span>
        {state === "running" && <Badge tone="warn">pending</Badge>}
        {state === "ok" && <Badge tone="good">done</Badge>}
        {state === "failed" && <Badge tone="bad">failed</Badge>}
        {state === "unknown" && <Badge>no result seen</Badge>}
      </summary>
      {open && (
        <div class="stack tight">
          <small>Arguments</small>
          <pre class="quoted">
            <Literal text={indent(call.arguments)} />
          </pre>
          {result && <small>Result</small>}
          {result && <pre class="quoted">{result}</pre>}
        </div>
      )}
    </details>
  );
}
