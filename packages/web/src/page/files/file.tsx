import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { client, toProblem, useAction, useCommand } from "../app/hearth.js";
import { href } from "../app/route.js";
import { Badge, Button, Dialog, Icon, Loading, Problem } from "../ui/index.js";
import { Conflict } from "./conflict.js";
import { changeDraft, drafts, dropDraft, isUnsaved, openDraft } from "./drafts.js";
import { Editor } from "./editor.js";
import { Preview } from "./preview.js";
import { refresh, useRefresh } from "./tree.js";

const REMOVED = { message: "This file has been removed.", hint: "Save to create it again with this text." };

export function File({ path }: { path: string }): JSX.Element {
  const { data, problem, loading, reload } = useCommand({ name: "file_read", path });
  useRefresh(reload);
  const name = path.slice(path.lastIndexOf("/") + 1);
  const draft = drafts.value[path];
  const unsaved = isUnsaved(draft);
  const saving = useAction();
  const [dialog, setDialog] = useState<"conflict" | "discard">();
  const close = (): void => setDialog(undefined);

  const save = (version: string | undefined): Promise<void> =>
    saving.run(async () => {
      const text = drafts.value[path]?.text;
      if (text === undefined) return;
      close();
      try {
        const saved = await client.command({ name: "file_write", path, text, version });
        changeDraft(path, { saved: text, version: saved.version, removed: false });
        refresh();
      } catch (error) {
        if (toProblem(error).code !== "file_changed") throw error;
        setDialog("conflict");
      }
    });
  const saveChanges = (): void => {
    const latest = drafts.value[path];
    if (isUnsaved(latest)) void save(latest?.removed ? undefined : latest?.version);
    else reload();
  };
  const leave = (): void => {
    dropDraft(path);
    close();
    reload();
  };
  const edit = (): void => {
    if (data?.text !== undefined) openDraft(path, data.text, data.version);
  };
  useLayoutEffect(() => {
    if (loading) return;
    if (problem?.code === "no_file") changeDraft(path, { removed: true });
    else if (!problem) changeDraft(path, { removed: false });
  }, [data, problem, loading]);
  // Changes on disk are not shown while there are unsaved edits, so read the file again once those are saved or undone.
  useEffect(() => {
    if (draft && !unsaved) reload();
  }, [unsaved]);
  // With no unsaved edits, the editor takes the file's new text, before another key can be pressed.
  useLayoutEffect(() => {
    if (!data || !draft || unsaved || data.version === draft.version) return;
    if (data.text === undefined || data.read_only) dropDraft(path);
    else edit();
  }, [data]);

  return (
    <section class="card file stack" aria-label={name}>
      <div class="row spread">
        <div class="row">
          <a class="button quiet square small to-tree" href={href("files")} aria-label="All files">
            <Icon name="back" />
          </a>
          <h2 title={path}>{name}</h2>
          <span role="status">
            {unsaved && <Badge tone="warn">{draft?.removed ? "Removed" : "Unsaved"}</Badge>}
            {draft && !unsaved && !problem && <Badge>Saved</Badge>}
          </span>
        </div>
        {draft ? (
          <div class="row">
            <Button small onClick={unsaved ? () => setDialog("discard") : leave}>
              {unsaved ? "Discard" : "Done"}
            </Button>
            <Button small kind="primary" aria-disabled={!unsaved || saving.busy} onClick={saveChanges}>
              Save
            </Button>
          </div>
        ) : (
          data?.text !== undefined &&
          !data.read_only && (
            <Button small icon="edit" onClick={edit}>
              Edit
            </Button>
          )
        )}
      </div>
      {draft ? (
        <>
          <Problem problem={saving.problem ?? (draft.removed ? REMOVED : problem)} />
          <Editor
            name={name}
            text={draft.text}
            onChange={(text) => changeDraft(path, { text })}
            onSave={saveChanges}
          />
        </>
      ) : problem ? (
        <Problem problem={problem} retry={reload} />
      ) : data ? (
        <Preview name={name} file={data} />
      ) : (
        <Loading />
      )}
      {dialog === "conflict" && draft && (
        <Conflict path={path} draft={draft} onReplace={save} onDiscard={leave} onClose={close} />
      )}
      {dialog === "discard" && (
        <Dialog
          title="Discard your changes?"
          onClose={close}
          actions={
            <>
              <Button onClick={close}>Keep editing</Button>
              <Button kind="danger" onClick={leave}>
                Discard
              </Button>
            </>
          }
        >
          <p>
            {name} stays {draft?.removed ? "removed" : "as it was last saved"}.
          </p>
        </Dialog>
      )}
    </section>
  );
}
