import type { WireTurn } from "@mnemo/ipc-protocol";
import { excerpt } from "@mnemo/ipc-protocol/internal/describe";
import type { JSX } from "preact";
import { href } from "../app/route.js";
import { Badge } from "../ui/index.js";

export type Remembered = WireTurn & { source?: string; file?: string; derived?: boolean };

const KINDS: Record<string, string> = { notes: "Note", observations: "Observation" };

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString()} ${count === 1 ? one : many}`;

/** Who said it, when, and where it is kept. */
export function Byline({ turn }: { turn: Remembered }): JSX.Element {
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
  turns: Remembered[];
  /** Those that were searched for, which are marked. */
  words?: string;
  /** The address of the search that found them, which stays behind the one that is opened. */
  search?: Record<string, string>;
}

/** Each leads to its context. */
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
