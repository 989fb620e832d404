import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useCommand } from "../app/hearth.js";
import { dollars } from "../tools/words.js";
import { Card, Empty, Loading, Problem } from "../ui/index.js";
import { axisTop, byDay, type Day } from "./days.js";

const dated = (day: string): string =>
  new Date(day).toLocaleDateString(undefined, { month: "short", day: "numeric", timeZone: "UTC" });

function costOf(days: Day[]): string {
  const usd = days.reduce((sum, day) => sum + day.usd, 0);
  if (!days.some(({ unknown }) => unknown)) return dollars(usd);
  return usd > 0 ? `${dollars(usd)} or more` : "Unknown";
}

export function Cost(): JSX.Element {
  const [count, setCount] = useState(30);
  const { data, problem, reload } = useCommand({ name: "usage", days: count }, ["done"]);
  const days = data ? byDay(data, count) : [];
  const span = (
    <select
      aria-label="Period"
      value={count}
      onChange={(event) => setCount(Number(event.currentTarget.value))}
    >
      {[7, 30, 90].map((each) => (
        <option key={each} value={each}>
          Last {each} days
        </option>
      ))}
    </select>
  );
  return (
    <Card title="Cost" actions={span}>
      <Problem problem={problem} retry={reload} />
      {!data && !problem && <Loading />}
      {data?.rows.length === 0 && <Empty title="Nothing spent">No model was called in these days.</Empty>}
      {!!data?.rows.length && (
        <>
          <dl class="figures">
            <Figure name="Today" value={costOf(days.slice(-1))} />
            <Figure name={`${count} days`} value={costOf(days)} />
            {data.daily_cap_usd !== undefined && (
              <Figure name="Daily cap" value={dollars(data.daily_cap_usd)} />
            )}
          </dl>
          {days.some(({ usd }) => usd > 0) && <Plot days={days} />}
          {days.some(({ unknown }) => unknown) && (
            <small>Some calls were to a model whose price is not known.</small>
          )}
          <Table days={days} />
        </>
      )}
    </Card>
  );
}

function Figure({ name, value }: { name: string; value: string }): JSX.Element {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{value}</dd>
    </div>
  );
}

function Plot({ days }: { days: Day[] }): JSX.Element {
  const costliest = days.reduce((most, day) => (day.usd > most.usd ? day : most));
  const top = axisTop(Math.max(costliest.usd, 0.0002));
  const label = `Cost by day. The most was ${dollars(costliest.usd)}, on ${dated(costliest.day)}.`;
  return (
    <div class="plot" role="img" aria-label={label}>
      <div class="plot-scale">
        {[top, top / 2, 0].map((usd) => (
          <span key={usd}>{dollars(usd)}</span>
        ))}
      </div>
      <div class="plot-bars">
        {days.map((day) => (
          <div key={day.day} title={`${dated(day.day)}: ${costOf([day])}`}>
            {day.usd > 0 && <div style={{ height: `${(100 * day.usd) / top}%` }} />}
          </div>
        ))}
      </div>
      <div class="plot-days">
        <span>{days[0] && dated(days[0].day)}</span>
        <span>Today</span>
      </div>
    </div>
  );
}

function Table({ days }: { days: Day[] }): JSX.Element {
  return (
    <details class="by-day">
      <summary>Day by day</summary>
      <table>
        <thead>
          <tr>
            {["Day", "Requests", "Tokens", "Cost"].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {days
            .filter(({ requests, usd, unknown }) => requests > 0 || usd > 0 || unknown)
            .reverse()
            .map((day) => (
              <tr key={day.day}>
                <td>{dated(day.day)}</td>
                <td>{day.requests}</td>
                <td>{day.tokens.toLocaleString()}</td>
                <td>{costOf([day])}</td>
              </tr>
            ))}
        </tbody>
      </table>
    </details>
  );
}
