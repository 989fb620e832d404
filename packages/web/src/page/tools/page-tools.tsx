import type { JSX } from "preact";
import { useAction } from "../app/hearth.js";
import { Card, Problem, Switch } from "../ui/index.js";
import { OFFERS, offered, setOffered } from "./registered-tools.js";

export function PageTools(): JSX.Element {
  const { run, problem } = useAction();
  return (
    <Card title="Tools in this browser">
      <p class="muted">They work while the page is open, and each call follows your permission rules.</p>
      <ul class="list">
        {OFFERS.map((offer) => (
          <li key={offer.title}>
            <Switch
              label={offer.title}
              checked={offered.value.includes(offer.tool.name)}
              onChange={(on) => run(() => setOffered(offer, on))}
            />
            <p>
              <small>{offer.about}</small>
            </p>
          </li>
        ))}
      </ul>
      <Problem problem={problem} />
    </Card>
  );
}
