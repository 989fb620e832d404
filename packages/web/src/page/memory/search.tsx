import type { JSX, TargetedSubmitEvent } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { href, navigate, route } from "../app/route.js";
import { Button, Empty, Field, Loading, Problem, Prose } from "../ui/index.js";
import { Context } from "./context.js";
import { Forget } from "./forget.js";
import { boundsOf } from "./periods.js";
import { dropSearches, searchParams, wordsOf } from "./searches.js";
import { Timeline } from "./timeline.js";
import { counted, Hits } from "./turns.js";
import { useMemory } from "./use-memory.js";

const FIRST_HITS = 40;
const MOST_HITS = 1000;

/** The fields that are filled in. */
type SearchFields = Record<string, string>;

const filled = (values: URLSearchParams | FormData, names: string[]): SearchFields =>
  Object.fromEntries(
    names.map((name) => [name, String(values.get(name) ?? "").trim()]).filter(([, value]) => value),
  );

export function Search(): JSX.Element {
  const { params } = route.value;
  const address = filled(params, ["search", "since", "until"]);
  const opened = params.get("turn");
  // A link or a bookmark may bring words in its address.
  const linked = params.get("q");
  useLayoutEffect(() => {
    if (linked !== null) location.replace(href("memory", { ...address, ...searchParams(linked.trim()) }));
  }, [linked]);
  const [forgetting, setForgetting] = useState<string>();
  const [limit, setLimit] = useState(FIRST_HITS);
  const { search, since = "", until = "" } = address;
  const q = wordsOf(search);
  useEffect(() => setLimit(FIRST_HITS), [q, since, until]);
  const { data, problem, loading, reload } = useMemory(
    q || since || until ? { name: "search", query: q, limit, ...boundsOf(since, until) } : undefined,
  );
  const hits = problem ? undefined : data?.hits;
  const more = hits?.length === limit;
  const status = useRef<HTMLParagraphElement>(null);
  const narrow = (dates: SearchFields): void => {
    navigate("memory", { ...searchParams(q), ...dates });
    status.current?.focus();
  };

  return (
    <>
      <SearchForm asked={{ q, since, until }} onRepeat={reload} />
      <Problem problem={problem} retry={reload} />
      <div class="row spread">
        <p ref={status} class="muted hit-count" role="status" tabIndex={-1}>
          {hits && (loading ? "Searching…" : `${more ? "The best " : ""}${counted(hits.length, "hit")}`)}
        </p>
        {(since || until) && (
          <Button small kind="quiet" icon="close" onClick={() => narrow({})}>
            Clear the dates
          </Button>
        )}
      </div>
      {data?.degraded && (
        <p class="caution">
          <Prose text={data.degraded} />
        </p>
      )}
      {!hits && loading && <Loading label="Searching…" />}
      {!hits && !loading && !problem && (
        <Empty icon="memory" title="What would you like to find?">
          Ask in your own words, such as “the boiler, last March”. Dates alone show what was said then.
        </Empty>
      )}
      {hits?.length === 0 && (
        <Empty icon="search" title="Nothing was found">
          Try other words{(since || until) && ", or wider dates"}.
        </Empty>
      )}
      {hits && <Timeline hits={hits} onPick={({ since, until }) => narrow({ since, until })} />}
      {hits && <Hits turns={hits} words={q} search={address} />}
      {more && limit < MOST_HITS && (
        <Button onClick={() => setLimit(Math.min(limit * 3, MOST_HITS))}>Show more</Button>
      )}
      {opened && (
        <Context
          key={opened}
          id={opened}
          onForget={setForgetting}
          onClose={() => navigate("memory", address)}
        />
      )}
      {forgetting && (
        <Forget
          id={forgetting}
          onClose={(forgotten) => {
            setForgetting(undefined);
            if (forgotten) dropSearches();
            if (forgotten && forgetting === opened) navigate("memory", address);
          }}
        />
      )}
    </>
  );
}

function SearchForm({ asked, onRepeat }: { asked: SearchFields; onRepeat(): void }): JSX.Element {
  const form = useRef<HTMLFormElement>(null);
  const current = JSON.stringify(asked);
  useLayoutEffect(() => {
    for (const input of form.current?.querySelectorAll("input") ?? []) input.value = asked[input.name] ?? "";
  }, [current]);
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const { q = "", ...dates } = filled(new FormData(event.currentTarget), Object.keys(asked));
    if (JSON.stringify({ q, since: "", until: "", ...dates }) === current) onRepeat();
    else navigate("memory", { ...searchParams(q), ...dates });
  };
  return (
    <form ref={form} class="memory-search" onSubmit={submit}>
      <Field label="Words">
        <input name="q" type="search" dir="auto" autocomplete="off" />
      </Field>
      <Field label="From">
        <input name="since" type="date" max="9999-12-31" />
      </Field>
      <Field label="To">
        <input name="until" type="date" max="9999-12-31" />
      </Field>
      <Button type="submit" kind="primary" icon="search">
        Search
      </Button>
    </form>
  );
}
