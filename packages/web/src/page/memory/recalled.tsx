import type { JSX } from "preact";
import { Dialog, Loading, Problem, useWindowEvent } from "../ui/index.js";
import { Hits } from "./turns.js";
import { useMemory } from "./use-memory.js";
import "./memory.css";

const MOST_IDS = 200;

/** The turns that were put before the model for one reply, in the order in which it got them. */
export default function Recalled({ ids: all, onClose }: { ids: string[]; onClose(): void }): JSX.Element {
  const ids = all.slice(0, MOST_IDS);
  const { data, problem, reload } = useMemory({ name: "turns", ids });
  useWindowEvent("hashchange", onClose);
  const turns = ids.flatMap((id) => data?.turns.find((turn) => turn.id === id) ?? []);
  return (
    <Dialog title="Recalled for this reply" onClose={onClose}>
      <p class="muted">
        The model was shown these beside the recent conversation. It may not have used them all.
      </p>
      <Problem problem={problem} retry={reload} />
      {!data && !problem && <Loading />}
      <Hits turns={turns} />
      {data && turns.length < ids.length && (
        <p class="caution">
          No longer in memory: {ids.length - turns.length} of {ids.length}.
        </p>
      )}
      {all.length > ids.length && <p class="muted">And {all.length - ids.length} more.</p>}
    </Dialog>
  );
}
