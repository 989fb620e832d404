import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { HostOnly } from "../app/host-only.js";
import { Markdown } from "../markdown/markdown.js";
import { Button, Dialog, Empty, Loading, Problem } from "../ui/index.js";
import { Byline } from "./turns.js";
import { useMemory } from "./use-memory.js";

const FIRST_AROUND = 3;
const MOST_AROUND = 50;

interface ContextProps {
  id: string;
  onForget(id: string): void;
  onClose(): void;
}

/** A turn among those before and after it. */
export function Context({ id, onForget, onClose }: ContextProps): JSX.Element {
  const [around, setAround] = useState(FIRST_AROUND);
  const { data, problem, reload } = useMemory({ name: "turns", ids: [id], around });
  const turns = data?.turns ?? [];
  const at = turns.findIndex((turn) => turn.id === id);
  const more = around < MOST_AROUND && Math.max(at, turns.length - 1 - at) >= around;
  const hit = useRef<HTMLLIElement>(null);
  useLayoutEffect(() => {
    hit.current?.focus({ preventScroll: true });
    hit.current?.scrollIntoView({ block: "center" });
  }, [turns.length]);

  return (
    <Dialog title="In context" onClose={onClose}>
      <Problem problem={problem} retry={reload} />
      {!data && !problem && <Loading />}
      {data && at < 0 && <Empty title="That turn is not in memory">It may have been forgotten.</Empty>}
      <ol class="context" hidden={at < 0}>
        {turns.map((turn, index) => (
          <li
            key={`${turn.source} ${turn.id}`}
            ref={index === at ? hit : undefined}
            aria-current={index === at}
            tabIndex={-1}
          >
            <Byline turn={turn} />
            <HostOnly>
              <Button
                small
                kind="quiet"
                icon="trash"
                label="Forget this turn"
                onClick={() => onForget(turn.id)}
              />
            </HostOnly>
            {turn.role === "agent" || turn.file ? (
              <Markdown text={turn.content} />
            ) : (
              <p dir="auto">{turn.content}</p>
            )}
          </li>
        ))}
      </ol>
      {more && (
        <Button onClick={() => setAround(Math.min(around * 3, MOST_AROUND))}>Show more around it</Button>
      )}
      <HostOnly to="forget a turn" />
    </Dialog>
  );
}
