import type { FunctionComponent, JSX } from "preact";
import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import { connection, model, toProblem } from "../app/hearth.js";
import { lazy } from "../app/lazy.js";
import { href, route } from "../app/route.js";
import { asks } from "../chat/asking/asks.js";
import { Chat } from "../chat/chat.js";
import { GateBanner, gates } from "../tools/gates.js";
import { Icon, type IconName, Problem } from "../ui/index.js";
import { CallBanner } from "../voice/controls.js";
import "./app.css";

const PANES: { name: IconName; title: string; View?: FunctionComponent }[] = [
  { name: "chat", title: "Chat" },
  { name: "memory", title: "Memory", View: lazy(() => import("../memory/pane.js")) },
  { name: "identity", title: "Identity", View: lazy(() => import("../identity/pane.js")) },
  { name: "tools", title: "Tools", View: lazy(() => import("../tools/pane.js")) },
  { name: "files", title: "Files", View: lazy(() => import("../files/pane.js")) },
  { name: "settings", title: "Settings", View: lazy(() => import("../settings/pane.js")) },
];

export function App(): JSX.Element {
  const pane = PANES.find(({ name }) => name === route.value.pane) ?? PANES[0];
  const waiting = asks.value.length > 0;
  const needed = waiting || gates.value.length > 0;
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    document.title = `${needed ? "Your answer is needed" : pane?.title} · mnemo`;
  }, [pane, needed]);

  return (
    <div class="app">
      <button type="button" class="skip" onClick={() => main.current?.focus()}>
        Skip to content
      </button>
      <nav class="sidebar" aria-label="Main">
        <span class="wordmark">mnemo</span>
        {PANES.map(({ name, title }) => (
          <a key={name} href={href(name)} aria-current={name === pane?.name ? "page" : undefined}>
            <Icon name={name} />
            {title}
          </a>
        ))}
        <ModelName />
      </nav>
      <main ref={main} tabIndex={-1}>
        <ConnectionBanner />
        {waiting && pane?.View && (
          <p class="banner" role="alert">
            mnemo is waiting for your answer. <a href={href("chat")}>Go to the chat</a>
          </p>
        )}
        <GateBanner />
        {pane?.View && <CallBanner />}
        {/* The chat stays mounted, so that a call, the attachments and the place in the history outlast a visit elsewhere. */}
        <Chat shown={!pane?.View} />
        {pane?.View && <PaneView key={pane.name} View={pane.View} />}
      </main>
    </div>
  );
}

function PaneView({ View }: { View: FunctionComponent }): JSX.Element {
  const [error, reset] = useErrorBoundary();
  const container = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!container.current?.contains(document.activeElement)) container.current?.focus();
  }, []);
  return (
    <div ref={container} class="pane-view" tabIndex={-1}>
      {error ? <Problem problem={toProblem(error)} retry={reset} /> : <View />}
    </div>
  );
}

function ModelName(): JSX.Element | null {
  if (!model.value) return null;
  const { provider, model: name } = model.value;
  return <span class="sidebar-model">{provider === "none" ? "No model connected" : (name ?? provider)}</span>;
}

function ConnectionBanner(): JSX.Element {
  const { state, problem } = connection.value;
  return (
    <div role="status">
      {state === "reconnecting" && <p class="banner">Reconnecting… What you send is kept until then.</p>}
      {state === "closed" && problem && <Problem problem={problem} retry={() => location.reload()} />}
    </div>
  );
}
