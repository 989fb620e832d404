import { APPROVAL_ORIGINS, type ApprovalRequest, approvalTitleParts } from "@mnemo/ipc-protocol/internal";
import type { JSX } from "preact";
import { client } from "../../app/hearth.js";
import { Button, Diff, Literal, Problem, useClickable } from "../../ui/index.js";

/** It never takes the focus, so typing cannot answer it. `layoutKey` changes when it moves on the page. */
export function Approval({ ask, layoutKey }: { ask: ApprovalRequest; layoutKey: string }): JSX.Element {
  const { id, kind, name, origin, detail, diff, warning, rule } = ask;
  const clickable = useClickable(layoutKey);
  const choose = (choice: "once" | "session" | "always" | "no") => ({
    disabled: !clickable,
    onClick: () => client.respond({ type: "consent", id, choice }),
  });
  const [lead, end] = approvalTitleParts(kind);
  return (
    <section class="card stack ask" aria-label="Approval">
      <h2>
        {lead}
        <Literal text={name} />
        {end}
      </h2>
      {APPROVAL_ORIGINS[origin] && <strong>{APPROVAL_ORIGINS[origin]}</strong>}
      <pre class="quoted">
        <Literal text={detail} />
      </pre>
      {diff && <Diff text={diff} />}
      {rule && (
        <small>
          “This session” and “Always” allow{" "}
          <code>
            <Literal text={rule} />
          </code>
        </small>
      )}
      <Problem problem={warning ? { message: warning } : undefined} />
      <div class="row">
        <Button kind="primary" {...choose("once")}>
          {kind === "server" ? "Allow" : "Allow once"}
        </Button>
        {rule && <Button {...choose("session")}>This session</Button>}
        {rule && <Button {...choose("always")}>Always</Button>}
        <Button kind="danger" {...choose("no")}>
          Deny
        </Button>
      </div>
    </section>
  );
}
