import { unsentMessages } from "@mnemo/ipc-protocol/internal";
import type { JSX } from "preact";
import { useReducer } from "preact/hooks";
import { chat, client, connection, model, report } from "../../app/hearth.js";
import { lazy } from "../../app/lazy.js";
import { href } from "../../app/route.js";
import { Button, Empty, Loading } from "../../ui/index.js";
import { Approval } from "../asking/approval.js";
import { asks } from "../asking/asks.js";
import { Earlier, useWindow } from "./earlier.js";
import { EntryView } from "./entry.js";
import { useScroll } from "./scroll.js";
import "./transcript.css";

const Question = lazy(() => import("../asking/question.js"));
const PREVIEW_CHARACTERS = 500;

export function Transcript(): JSX.Element {
  const state = chat.value;
  const { entries, queued, loaded, unanswered } = state;
  const waiting = [...queued, ...unsentMessages(state)];
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const { start, widen } = useWindow(state, redraw);
  const scroller = useScroll(entries[start]?.key);
  const layoutKey = asks.value.map(({ id }) => id).join();
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section ref={scroller} class="transcript" aria-label="Conversation" tabIndex={0}>
      <div class="column entries">
        {connection.value.state === "connecting" && !loaded && <Loading label="Connecting…" />}
        {loaded && entries.length + waiting.length === 0 && <Welcome />}
        {/* The key has it try again after a lost connection. */}
        {widen && <Earlier key={connection.value.state} widen={widen} />}
        {entries.slice(start).map((entry) => (
          <EntryView key={entry.key} entry={entry} />
        ))}
        {unanswered && (
          <div class="row remark">
            That message has no reply.
            <Button small onClick={() => client.command({ name: "retry" }).catch(report)}>
              Answer it
            </Button>
          </div>
        )}
        {waiting.map((message) => (
          <WaitingMessage key={message.id} content={message.content} queued={queued.includes(message)} />
        ))}
        {asks.value.map((ask) =>
          ask.type === "approval" ? (
            <Approval key={ask.id} ask={ask} layoutKey={layoutKey} />
          ) : (
            <Question key={ask.id} ask={ask} layoutKey={layoutKey} />
          ),
        )}
      </div>
    </section>
  );
}

function Welcome(): JSX.Element {
  return (
    <Empty icon="chat" title="One conversation, for good">
      <p>What you say here, in a terminal or aloud is kept on your own machine, and remembered.</p>
      {model.value?.provider === "none" && (
        <p>
          No model is connected yet. <a href={href("settings")}>Add a key</a>, or just start writing.
        </p>
      )}
    </Empty>
  );
}

function WaitingMessage({ content, queued }: { content: string; queued: boolean }): JSX.Element {
  const online = connection.value.state === "connected";
  return (
    <div class="said waiting">
      <p class="bubble verbatim" dir="auto">
        {content.length > PREVIEW_CHARACTERS ? `${content.slice(0, PREVIEW_CHARACTERS)}…` : content}
      </p>
      <p class="facts">{queued ? "Queued" : online ? "Sending…" : "Not sent yet"}</p>
    </div>
  );
}
