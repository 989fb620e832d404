import type { JSX } from "preact";
import { FormDialog } from "../app/form-dialog.js";
import { client } from "../app/hearth.js";
import { navigate } from "../app/route.js";
import { Field } from "../ui/index.js";
import { openDraft } from "./drafts.js";
import { refresh } from "./tree.js";

export function NewFile({ folder, onClose }: { folder: string; onClose(): void }): JSX.Element {
  const create = async (fields: FormData): Promise<void> => {
    const wanted = `${folder}/${String(fields.get("file")).trim()}`;
    const { path, version } = await client.command({ name: "file_write", path: wanted, text: "" });
    openDraft(path, "", version);
    navigate("files", { path });
    refresh();
    onClose();
  };
  return (
    <FormDialog title="New file" submitLabel="Create" onSubmit={create} onClose={onClose}>
      <Field label="Name" hint={`In ${folder}. A slash makes a folder.`}>
        <input name="file" required autofocus autocomplete="off" autocapitalize="off" />
      </Field>
    </FormDialog>
  );
}
