import type { CommandResults } from "@mnemo/ipc-protocol";
import { counted } from "@mnemo/ipc-protocol/text";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { client, useAction, useCommand } from "../app/hearth.js";
import { HostOnly } from "../app/host-only.js";
import { Badge, Button, Dialog, Problem, Prose, type Tone } from "../ui/index.js";
import { SignIn } from "./sign-in.js";

type Status = CommandResults["tools"]["servers"][number];

const STATES: Record<Status["state"], { text: string; tone?: Tone }> = {
  connecting: { text: "Connecting…" },
  hosted: { text: "Checking…" },
  ready: { text: "Ready", tone: "good" },
  failed: { text: "Failed", tone: "bad" },
  disabled: { text: "Off" },
  unapproved: { text: "Needs approval", tone: "warn" },
  signed_out: { text: "Signed out", tone: "warn" },
};

export function Server({ server, onChange }: { server: Status; onChange(): void }): JSX.Element {
  const { name, gateway, transport, stderr, dropped } = server;
  const unconnected = gateway && (server.state === "hosted" || server.state === "disabled");
  const check = useCommand(unconnected ? { name: "gateway_check", server: name } : undefined);
  const { tools, reason } = check.data ?? server;
  const checked = check.data && !check.loading ? (check.data.ready ? "ready" : "failed") : "hosted";
  const state = unconnected ? checked : server.state;
  const [dialog, setDialog] = useState<"remove" | "sign-in">();
  const close = (): void => setDialog(undefined);
  const action = useAction();
  const button = (text: string, onClick: () => void): JSX.Element => (
    <Button
      small
      kind={text === "Sign in" ? "primary" : "quiet"}
      aria-label={`${text}: ${name}`}
      onClick={onClick}
    >
      {text}
    </Button>
  );
  const act = (what: "enable" | "disable" | "remove" | "reconnect") => () => {
    close();
    void action.run(() => client.command({ name: "mcp", action: what, server: name }).then(onChange));
  };
  return (
    <li class="stack tight">
      <div class="row spread">
        <div class="row">
          <h3>{name}</h3>
          <Badge tone={STATES[state].tone}>{STATES[state].text}</Badge>
          <small>{server.state === "hosted" ? "called by the provider" : transport}</small>
        </div>
        <div class="row server-actions">
          {state === "unapproved" && button("Review", act("reconnect"))}
          {unconnected
            ? button("Check again", check.reload)
            : state === "failed" && button("Retry", act("reconnect"))}
          <HostOnly>
            {state === "signed_out" && !gateway && button("Sign in", () => setDialog("sign-in"))}
            {!gateway &&
              (state === "disabled" ? button("Turn on", act("enable")) : button("Turn off", act("disable")))}
            {button("Remove", () => setDialog("remove"))}
          </HostOnly>
        </div>
      </div>
      {reason && state !== "signed_out" && (
        <small>
          <Prose text={reason} />
        </small>
      )}
      {state === "failed" && stderr && <pre class="output">{stderr}</pre>}
      {state === "ready" && <ToolList tools={tools} />}
      {dropped.map((tool) => (
        <small key={tool.name}>
          <code>{tool.name}</code> is left out: {tool.reason}
        </small>
      ))}
      <Problem problem={action.problem ?? check.problem} />
      {dialog === "sign-in" && <SignIn server={name} onClose={close} />}
      {dialog === "remove" && (
        <Dialog
          title={`Remove ${name}?`}
          onClose={close}
          actions={
            <>
              <Button onClick={close}>Keep it</Button>
              <Button kind="danger" onClick={act("remove")}>
                Remove
              </Button>
            </>
          }
        >
          <p>
            Its entry in <code>{server.source}</code> is deleted, with any keys in it.{" "}
            {gateway ? "If it was started from here, it stops." : "To keep those, turn it off instead."}
          </p>
        </Dialog>
      )}
    </li>
  );
}

export function ToolList({ tools }: { tools: Status["tools"] }): JSX.Element {
  if (tools.length === 0) return <small>No tools</small>;
  return (
    <details class="tool-list">
      <summary>{counted(tools.length, "tool")}</summary>
      <dl>
        {tools.map(({ name, description }) => (
          <div key={name}>
            <dt>
              <code>{name}</code>
            </dt>
            <dd>{description}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
