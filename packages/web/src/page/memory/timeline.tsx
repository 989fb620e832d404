import type { JSX } from "preact";
import { type Period, periodsOf } from "./periods.js";
import { counted, type MemoryTurn } from "./turns.js";

/** When the hits were said. A bar narrows the search to its period. */
export function Timeline(props: { hits: MemoryTurn[]; onPick(period: Period): void }): JSX.Element | null {
  const periods = periodsOf(props.hits.map(({ ts }) => ts));
  if (periods.length < 2) return null;
  const most = Math.max(...periods.map(({ count }) => count));
  return (
    <figure class="timeline" aria-label="Timeline">
      <div>
        {periods.map((period) => {
          const name = `${period.label}: ${counted(period.count, "hit")}`;
          return period.count === 0 ? (
            <span key={period.since} />
          ) : (
            <button
              key={period.since}
              type="button"
              aria-label={name}
              title={name}
              onClick={() => props.onPick(period)}
            >
              <span style={{ height: `${(100 * period.count) / most}%` }} />
            </button>
          );
        })}
      </div>
      <figcaption class="row spread">
        <span>{periods[0]?.label}</span>
        <span>{periods.at(-1)?.label}</span>
      </figcaption>
    </figure>
  );
}
