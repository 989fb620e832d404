import { createTwoFilesPatch, OMIT_HEADERS } from "diff";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useCommand } from "../app/hearth.js";
import { Button, Dialog, Diff, Loading, Problem } from "../ui/index.js";
import { type Draft, openDraft } from "./drafts.js";
import { merge } from "./merge.js";

interface ConflictProps {
  path: string;
  draft: Draft;
  /** Gets the version that the dialog showed, so that a still newer change is caught too. */
  onReplace(version: string | undefined): void;
  onDiscard(): void;
  onClose(): void;
}

/** A unified diff, or `undefined` if the texts differ too much to compare quickly. */
const changes = (from: string, to: string): string | undefined =>
  createTwoFilesPatch("", "", from, to, "", "", {
    context: 2,
    maxEditLength: 1000,
    headerOptions: OMIT_HEADERS,
  });

function compare({ saved, text }: Draft, theirs: string): { patch?: string; merged?: string } {
  return { patch: changes(theirs, text), merged: merge(text, saved, theirs) };
}

export function Conflict({ path, draft, onReplace, onDiscard, onClose }: ConflictProps): JSX.Element {
  const { data, problem, loading } = useCommand({ name: "file_read", path });
  const gone = problem?.code === "no_file";
  const theirs = gone ? undefined : data?.text;
  const { patch, merged } = useMemo(
    () => (theirs === undefined ? {} : compare(draft, theirs)),
    [draft, theirs],
  );
  const combine = (): void => {
    if (data?.text !== undefined) openDraft(path, data.text, data.version, merged);
    onClose();
  };
  return (
    <Dialog
      title={gone ? "This file has been removed" : "This file has changed"}
      onClose={onClose}
      actions={
        <>
          <Button kind="danger" onClick={onDiscard}>
            Discard mine
          </Button>
          <Button
            kind="danger"
            disabled={!data && !gone}
            onClick={() => onReplace(gone ? undefined : data?.version)}
          >
            {gone ? "Save it again" : "Replace it with mine"}
          </Button>
          {merged !== undefined && !data?.read_only ? (
            <Button kind="primary" onClick={combine}>
              Combine both
            </Button>
          ) : (
            <Button onClick={onClose}>Keep editing</Button>
          )}
        </>
      }
    >
      <p>
        That happened after you began to edit, so nothing was saved.{" "}
        {patch ? "Replacing it would do this:" : !gone && data && "The two cannot be compared line by line."}
      </p>
      {loading && <Loading />}
      {!gone && <Problem problem={problem} />}
      {patch && <Diff text={patch} />}
    </Dialog>
  );
}
