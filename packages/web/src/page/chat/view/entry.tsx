import type { ChatEntry } from "@mnemo/ipc-protocol";
import { Component, type ComponentChildren } from "preact";
import { Icon, Literal, Problem, Prose } from "../../ui/index.js";
import { AgentTurn, UserTurn } from "./turns.js";
import { when } from "./words.js";

const ANCHOR_PROPOSAL = "A change to the anchor awaits your word, under Identity.";

export class EntryView extends Component<{ entry: ChatEntry }> {
  override shouldComponentUpdate({ entry }: { entry: ChatEntry }): boolean {
    return entry !== this.props.entry;
  }

  override render(): ComponentChildren {
    const { entry } = this.props;
    switch (entry.kind) {
      case "user":
        return <UserTurn turn={entry.turn} />;
      case "reply":
        return <AgentTurn reply={entry} />;
      case "problem":
        return <Problem problem={entry} />;
      case "note":
      case "divider":
        return (
          <p class={`remark ${entry.kind}`}>
            <span>
              <Prose text={entry.code === "anchor_proposal" ? ANCHOR_PROPOSAL : entry.text} />
            </span>
          </p>
        );
      case "event":
        return (
          <article class="inbox-event" aria-label="Inbox event">
            <Icon name="inbox" />
            <div>
              <p class="verbatim" dir="auto">
                {entry.text}
              </p>
              <p class="facts">{["Inbox", entry.source, when(entry.ts)].filter(Boolean).join(" · ")}</p>
            </div>
          </article>
        );
      case "table":
        return (
          <section class="card stack tight">
            <h2>{entry.title}</h2>
            <dl class="terms">
              {entry.rows.map(([term, meaning], at) => (
                <div key={at}>
                  <dt>
                    <code>{term}</code>
                  </dt>
                  <dd>
                    <Literal text={meaning} />
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        );
    }
  }
}
