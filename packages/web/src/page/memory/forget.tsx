import type { CommandResults } from "@mnemo/ipc-protocol";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { client, useAction, useCommand } from "../app/hearth.js";
import { Button, Dialog, Loading, Problem } from "../ui/index.js";
import { Byline, counted } from "./turns.js";

type Report = CommandResults["forget"];

const REASONS: Record<string, string> = { answers: "Answers it", repeats: "May repeat it" };

const amountOf = ({ count, record_count = 0 }: Report): string =>
  `${counted(count, "turn")}${record_count > 0 ? ` and ${counted(record_count, "record")}` : ""}`;

/** Shows all that would go with a turn, asks, and then says what stays. */
export function Forget({ id, onClose }: { id: string; onClose(forgotten: boolean): void }): JSX.Element {
  const [ids, setIds] = useState([id]);
  const [report, setReport] = useState<Report>();
  const [changed, setChanged] = useState(false);
  const { data, problem, loading, reload } = useCommand(report ? undefined : { name: "forget", ids });
  const action = useAction();
  if (report) return <Outcome report={report} onClose={() => onClose(true)} />;

  const preview = problem ? undefined : data;
  const confirm = () =>
    action.run(async () => {
      const answer = await client.command({ name: "forget", ids, confirm: true, preview: preview?.preview });
      setChanged(answer.changed ?? false);
      if (answer.changed) reload();
      else setReport(answer);
    });
  // Once it has begun, closing would only hide the report.
  const cancel = () => action.busy || onClose(false);
  const actions = (
    <>
      <Button disabled={action.busy} onClick={cancel}>
        Cancel
      </Button>
      {preview && (
        <Button
          kind="danger"
          icon="trash"
          disabled={loading}
          decides={preview.preview}
          aria-disabled={action.busy}
          onClick={confirm}
        >
          {action.busy ? "Forgetting…" : `Forget ${amountOf(preview)}`}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title="Forget for good?" onClose={cancel} actions={actions}>
      {!preview && !problem && <Loading />}
      {changed && (
        <p class="caution" role="alert">
          Something changed while you were reading, so nothing is forgotten yet. Read the list again.
        </p>
      )}
      {preview && (
        <>
          <p>
            This goes from the log, the indexes and every other copy that mnemo keeps. It cannot be undone.
          </p>
          <ToBeForgotten preview={preview} />
          <Doubtful preview={preview} busy={action.busy} onAdd={(other) => setIds([...ids, other])} />
          <OtherCopies count={preview.twins} />
        </>
      )}
      <Problem problem={problem} retry={reload} />
      <Problem problem={action.problem} />
    </Dialog>
  );
}

function ToBeForgotten({ preview }: { preview: Report }): JSX.Element {
  const { turns, count, records = [], record_count = 0 } = preview;
  const more = count - turns.length + record_count - records.length;
  return (
    <ul class="list forget-list" aria-label="What goes">
      {turns.map((turn) => (
        <li key={`${turn.source} ${turn.id}`}>
          <Byline turn={turn} />
          <p dir="auto">{turn.content}</p>
        </li>
      ))}
      {records.map(({ kind, text }, at) => (
        <li key={at}>
          <span class="byline">
            <bdi class="kind">{kind}</bdi>
          </span>
          <p dir="auto">{text}</p>
        </li>
      ))}
      {more > 0 && <li>And {more} more.</li>}
    </ul>
  );
}

interface DoubtfulProps {
  preview: Report;
  busy: boolean;
  onAdd(id: string): void;
}

/** The turns that may repeat the words, and are forgotten only if the user includes them. */
function Doubtful({ preview, busy, onAdd }: DoubtfulProps): JSX.Element | null {
  const { doubtful = [], doubtful_count = 0 } = preview;
  if (doubtful.length === 0) return null;
  return (
    <>
      <p class="caution">These stay unless you include them, and may give the words away.</p>
      <ul class="list forget-list" aria-label="What stays">
        {doubtful.map((turn) => (
          <li key={`${turn.source} ${turn.id}`}>
            <Byline turn={turn} />
            <p dir="auto">{turn.content}</p>
            <div class="row spread">
              <span class="muted">{REASONS[turn.reason]}</span>
              <Button small disabled={busy} decides={preview.preview} onClick={() => onAdd(turn.id)}>
                Include
              </Button>
            </div>
          </li>
        ))}
        {doubtful_count > doubtful.length && <li>And {doubtful_count - doubtful.length} more.</li>}
      </ul>
    </>
  );
}

function Outcome({ report, onClose }: { report: Report; onClose(): void }): JSX.Element {
  const { twins, own, copies, failures, doubtful_count: kept = 0 } = report;
  const clean = failures.length === 0 && copies.length === 0;
  const done = (
    <Button kind="primary" onClick={onClose}>
      Done
    </Button>
  );
  return (
    <Dialog title={clean ? "Forgotten" : "Not every copy is gone"} onClose={onClose} actions={done}>
      {report.removed && <p>Forgot {amountOf(report)}.</p>}
      {kept > 0 && <p>You kept {counted(kept, "turn")} that may give the words away.</p>}
      {failures.map((failure) => (
        <Problem key={failure.message} problem={failure} />
      ))}
      {failures.some(({ code }) => code !== "forget_again") && (
        <p>The hearth tries again when it next starts.</p>
      )}
      <Files lead="These files still hold the words, or cannot be read:" paths={copies} />
      <Files
        lead="The words are also in your anchor, notes or settings, which only you change:"
        paths={own}
      />
      <OtherCopies count={twins} />
      <p class="muted">Backups and exports are beyond mnemo’s reach.</p>
    </Dialog>
  );
}

function OtherCopies({ count }: { count: number }): JSX.Element | null {
  if (count === 0) return null;
  return (
    <p class="caution">
      The same words stay in {counted(count, "other turn")}. <code>mnemo memory forget --matching</code> takes
      them all.
    </p>
  );
}

function Files({ lead, paths }: { lead: string; paths: string[] }): JSX.Element | null {
  if (paths.length === 0) return null;
  return (
    <div class="caution">
      <p>{lead}</p>
      <pre>{paths.join("\n")}</pre>
    </div>
  );
}
