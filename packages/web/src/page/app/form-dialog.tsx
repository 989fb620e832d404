import type { ComponentChildren, JSX, TargetedSubmitEvent } from "preact";
import { Button, Dialog, Loading, Problem } from "../ui/index.js";
import { useAction } from "./hearth.js";

interface FormDialogProps {
  title: string;
  submitLabel: string;
  /** Shown beside the button while `onSubmit` runs. */
  busyLabel?: string;
  /** If it rejects, the dialog shows why. */
  onSubmit(fields: FormData): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

/** A dialog with fields and one button that submits them. */
export function FormDialog(props: FormDialogProps): JSX.Element {
  const { run, busy, problem } = useAction();
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    void run(() => props.onSubmit(new FormData(event.currentTarget)));
  };
  return (
    <Dialog title={props.title} onClose={props.onClose}>
      <form class="stack" onSubmit={submit}>
        {props.children}
        <Problem problem={problem} />
        <div class="row end">
          {busy && props.busyLabel && <Loading label={props.busyLabel} />}
          <Button kind="primary" type="submit" aria-disabled={busy}>
            {props.submitLabel}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
