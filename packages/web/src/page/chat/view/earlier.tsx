import type { ChatState } from "@mnemo/ipc-protocol";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { connection, useAction } from "../../app/hearth.js";
import { Button, Problem } from "../../ui/index.js";
import { loadEarlier } from "./history.js";
import { following } from "./scroll.js";

const STEP = 10;
const MOST_DRAWN = 100;

/** The index of the first entry to draw, and a way to draw more. Only the latest are, until the reader goes back. */
export function useWindow({ entries, before }: ChatState, redraw: () => void) {
  const drawn = useRef<{ first?: number; last?: number }>({}).current;
  const last = entries.at(-1)?.key;
  let start = entries.findIndex(({ key }) => key === drawn.first);
  const grewLong = last !== drawn.last && following.peek() && entries.length - start > MOST_DRAWN;
  if (start < 0 || grewLong) start = Math.max(0, entries.length - STEP);
  drawn.first = entries[start]?.key;
  drawn.last = last;
  const widen = async (): Promise<void> => {
    if (start === 0 && before) return loadEarlier(before);
    drawn.first = entries[Math.max(0, start - STEP)]?.key;
    redraw();
  };
  return { start, widen: start > 0 || before ? widen : undefined };
}

/** Calls `widen` whenever it is near the view. */
export function Earlier({ widen }: { widen(): Promise<void> }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const { run, busy, problem } = useAction();
  const connected = connection.value.state === "connected";
  useEffect(() => {
    if (!element.current || busy || problem || !connected) return;
    const root = element.current.closest(".transcript");
    const watcher = new IntersectionObserver((seen) => seen.at(-1)?.isIntersecting && run(widen), {
      root,
      rootMargin: "300px",
    });
    watcher.observe(element.current);
    return () => watcher.disconnect();
  }, [widen, busy, problem, connected]);
  const retry = (): unknown => (problem?.code === "stale_cursor" ? location.reload() : run(widen));
  return (
    <div ref={element} class="earlier">
      {problem ? (
        <Problem problem={problem} retry={retry} />
      ) : (
        <Button small kind="quiet" onClick={retry}>
          Earlier turns
        </Button>
      )}
    </div>
  );
}
