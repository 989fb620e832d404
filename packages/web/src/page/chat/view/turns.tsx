import type { ChatReply, WireTurn } from "@mnemo/ipc-protocol";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Copy } from "../../markdown/code.js";
import { Link, safeUrl } from "../../markdown/link.js";
import { Markdown } from "../../markdown/markdown.js";
import { Badge, Button } from "../../ui/index.js";
import { RecalledButton } from "./recalled-button.js";
import { Tool } from "./tool.js";
import { describeUsage, when } from "./words.js";

const FOLD_CHARACTERS = 2000;
const CHARACTERS_A_FRAME = 600;

export function UserTurn({ turn }: { turn: WireTurn }): JSX.Element {
  const { content, person, channel, mode, ts, attachments } = turn;
  const [whole, setWhole] = useState(content.length <= FOLD_CHARACTERS);
  const facts = [
    person,
    mode === "voice" && "spoken",
    channel && channel !== "web" && `from ${channel}`,
    ts && when(ts),
  ];
  return (
    <article class="said" aria-label={person ?? "You"}>
      <div class="bubble stack tight">
        {content && (
          <p class="verbatim" dir="auto">
            {whole ? content : `${content.slice(0, FOLD_CHARACTERS)}…`}
          </p>
        )}
        {!whole && (
          <Button small onClick={() => setWhole(true)}>
            Show all
          </Button>
        )}
        {attachments?.map(({ name }, at) => (
          <small key={at}>Attached: {name}</small>
        ))}
      </div>
      <p class="facts">{facts.filter(Boolean).join(" · ")}</p>
    </article>
  );
}

export function AgentTurn({ reply }: { reply: ChatReply }): JSX.Element {
  const { turn, tools, usage, phase } = reply;
  const text = usePaced(reply.text, phase === "open");
  const facts = [turn?.mode === "voice" && "spoken", usage && describeUsage(usage)].filter(Boolean);
  return (
    <article class="reply stack tight" aria-label="mnemo" aria-busy={phase === "open" || text !== reply.text}>
      {tools.map((call, at) => (
        <Tool key={at} call={call} />
      ))}
      {text && <Markdown text={text} />}
      {phase === "open" && !turn && <span class="pulse" />}
      {turn?.citations?.length ? <Sources citations={turn.citations} /> : null}
      {turn && (
        <div class="row facts">
          <Copy text={turn.content} label="Copy the reply" />
          {turn.provider === "none" && <Badge tone="warn">no model</Badge>}
          {turn.interrupted && <Badge>interrupted</Badge>}
          <RecalledButton turn={turn} />
          {facts.length > 0 && <span>{facts.join(" · ")}</span>}
        </div>
      )}
    </article>
  );
}

/** Lets a live text out a part each frame, so that a burst of it never holds the page up. */
function usePaced(text: string, live: boolean): string {
  const [length, setLength] = useState(live ? CHARACTERS_A_FRAME : Number.POSITIVE_INFINITY);
  const behind = length < text.length;
  useEffect(() => {
    if (!behind) return;
    const frame = requestAnimationFrame(() => setLength(length + CHARACTERS_A_FRAME));
    return () => cancelAnimationFrame(frame);
  }, [length, behind]);
  return text.slice(0, length);
}

function Sources({ citations }: { citations: NonNullable<WireTurn["citations"]> }): JSX.Element {
  return (
    <ol class="sources" aria-label="Sources">
      {citations.map(({ url, title }, at) => {
        // xAI's titles are often just the citation's number.
        const named = title && !/^\d+$/.test(title) && safeUrl(url);
        return (
          <li key={at}>
            <Link to={url} bare={!named}>
              {named ? title : url}
            </Link>
          </li>
        );
      })}
    </ol>
  );
}
