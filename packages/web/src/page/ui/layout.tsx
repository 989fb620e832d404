import type { ComponentChildren, JSX } from "preact";

interface SectionProps {
  title: string;
  /** Controls at the end of the heading's row. */
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

/** A whole pane, with its heading and a sentence of introduction. */
export function Pane(props: SectionProps & { lead?: string; wide?: boolean }): JSX.Element {
  return (
    <div class={props.wide ? "pane wide" : "pane"}>
      <header>
        <div class="row spread">
          <h1>{props.title}</h1>
          {props.actions && <div class="row">{props.actions}</div>}
        </div>
        {props.lead && <p class="muted">{props.lead}</p>}
      </header>
      {props.children}
    </div>
  );
}

export function Card({ title, actions, children }: SectionProps): JSX.Element {
  return (
    <section class="card stack">
      <div class="row spread">
        <h2>{title}</h2>
        {actions && <div class="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export type Tone = "good" | "warn" | "bad";

export function Badge(props: { tone?: Tone; children: ComponentChildren }): JSX.Element {
  return <span class={`badge ${props.tone ?? ""}`}>{props.children}</span>;
}
