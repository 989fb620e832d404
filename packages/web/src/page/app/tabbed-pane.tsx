import type { FunctionComponent, JSX, TargetedKeyboardEvent } from "preact";
import { Pane } from "../ui/index.js";
import { navigate, route } from "./route.js";

interface Tab {
  id: string;
  title: string;
  View: FunctionComponent;
}

/** A pane that shows the tab that the address names, or else its first. */
export function TabbedPane(props: {
  title: string;
  lead: string;
  tabs: readonly [Tab, ...Tab[]];
}): JSX.Element {
  const { title, lead, tabs } = props;
  const { pane, params } = route.value;
  const chosen = tabs.find(({ id }) => id === params.get("tab")) ?? tabs[0];
  const at = tabs.indexOf(chosen);
  const move = (event: TargetedKeyboardEvent<HTMLElement>): void => {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const next = event.currentTarget.querySelectorAll("button")[(to + tabs.length) % tabs.length];
    next?.focus();
    next?.click();
  };
  return (
    <Pane title={title} lead={lead}>
      <div class="tabs" role="tablist" aria-label={title} onKeyDown={move}>
        {tabs.map((tab) => (
          <button
            key={tab.id}
            type="button"
            role="tab"
            aria-selected={tab === chosen}
            tabIndex={tab === chosen ? 0 : -1}
            onClick={() => navigate(pane, { tab: tab.id })}
          >
            {tab.title}
          </button>
        ))}
      </div>
      <div class="stack" role="tabpanel" aria-label={chosen.title}>
        <chosen.View />
      </div>
    </Pane>
  );
}
