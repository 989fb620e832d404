import type { WireTurn } from "@mnemo/ipc-protocol";
import { excerpt } from "@mnemo/ipc-protocol/internal/describe";
import type { JSX } from "preact";
import { href } from "../app/route.js";
import { Badge } from "../ui/index.js";

export type MemoryTurn = WireTurn & { source?: string; file?: string; derived?: boolean };

const KINDS: Record<string, string> = { notes: "Note", observations: "Observation" };

/** Such as "1,200 hits", with the digits grouped as the browser's language has it. */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString()} ${noun}${count === 1 ? "" : "s"}`;

/** Who said it, when, and where it is kept. */
export function Byline({ turn }: { turn: MemoryTurn }): JSX.Element {
  const { role, person, ts, mode, source = "", file, derived } = turn;
  const when = ts && new Date(ts).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return (
    <span class="byline">
      <bdi>{KINDS[source] ?? person ?? (role === "user" ? "You" : "Agent")}</bdi>
      <time dateTime={ts}>{when ?? "Undated"}</time>
      {file && <span>{file}</span>}
      {mode === "voice" && <Badge>spoken</Badge>}
      {source === "imported" && <Badge>imported</Badge>}
      {derived && <Badge tone="warn">repeats it</Badge>}
    </span>
  );
}

interface HitsProps {
  turns: MemoryTurn[];
  /** The words that were searched for, to be highlighted. */
  words?: string;
  /** The search's route parameters. Each link keeps them, so that the results stay behind the dialog. */
  search?: Record<string, string>;
}

/** A list of turns, each a link that opens it in context. */
export function Hits({ turns, words = "", search }: HitsProps): JSX.Element {
  return (
    <ol class="hits">
      {turns.map((turn) => (
        <li key={`${turn.source} ${turn.id}`}>
          <a href={href("memory", { ...search, turn: turn.id })}>
            <Byline turn={turn} />
            <p dir="auto">
              {excerpt(turn.content, words).map((part, at) => (at % 2 ? <mark key={at}>{part}</mark> : part))}
            </p>
          </a>
        </li>
      ))}
    </ol>
  );
}
