import type { JSX, TargetedEvent } from "preact";
import { HostOnly } from "../app/host-only.js";
import { Button, Card, Icon, Problem, Switch } from "../ui/index.js";
import { counted } from "./turns.js";
import { includeDoNotRemember, startUpload, stopUpload, type Upload, upload } from "./upload.js";

export function Import(): JSX.Element {
  const current = upload.value;
  const choose = ({ currentTarget: input }: TargetedEvent<HTMLInputElement>): void => {
    const file = input.files?.[0];
    // So that the same file can be chosen again.
    input.value = "";
    if (file) void startUpload(file);
  };
  return (
    <HostOnly to="import an export">
      <label class="drop">
        <Icon name="upload" />
        <span class="empty-title">Choose an export, or drop it here</span>
        <span class="muted">A ZIP or JSON file from Grok, ChatGPT or Claude, or a log of mnemo’s own.</span>
        <input type="file" disabled={current && current.phase !== "ended"} onChange={choose} />
      </label>
      <Switch
        label="Include conversations that ChatGPT was told not to remember"
        checked={includeDoNotRemember.value}
        disabled={current && current.phase !== "ended"}
        onChange={(checked) => {
          includeDoNotRemember.value = checked;
        }}
      />
      <div aria-live="polite">
        {current && (
          <Card title={current.file}>
            {current.phase === "ended" ? <Result {...current} /> : <Progress {...current} />}
          </Card>
        )}
      </div>
      <small>
        Imported turns keep their own dates. They are searched and recalled, and never appear in the chat.
        Importing a file again adds only what is new.
      </small>
    </HostOnly>
  );
}

function Progress({ phase, share }: Exclude<Upload, { phase: "ended" }>): JSX.Element {
  return (
    <div class="row importing">
      <span>{phase === "sending" ? "Sending…" : "Reading…"}</span>
      {/* A bar that has once had a value does not go back to having none. */}
      <progress key={share === undefined} aria-label="Import" value={share} />
      <Button small disabled={phase !== "sending"} onClick={stopUpload}>
        Stop
      </Button>
    </div>
  );
}

function Result({ stopped, report, problem }: Extract<Upload, { phase: "ended" }>): JSX.Element {
  if (stopped)
    return <p>Stopped after {counted(report?.added ?? 0, "turn")}. Import the file again to add the rest.</p>;
  return (
    <>
      {report && <p class="import-summary">{report.summary}</p>}
      {(report?.problems ?? [problem]).map((each, at) => (
        <Problem key={at} problem={each} />
      ))}
    </>
  );
}
