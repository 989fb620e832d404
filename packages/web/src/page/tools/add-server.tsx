import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { FormDialog } from "../app/form-dialog.js";
import { client } from "../app/hearth.js";
import { Field } from "../ui/index.js";
import { Pairs, readPairs, verbatim } from "./pairs.js";

const KINDS = {
  server: {
    command: "mcp_add",
    url: undefined,
    place: "As a command on the host",
    caution: "It starts at once, with your rights on the host. Add only what you trust.",
  },
  gateway: {
    command: "gateway_add",
    url: "If it is public, xAI is given the URL and its headers, and makes the calls itself.",
    place: "On the host, with a tunnel",
    caution:
      "It runs with your rights, and is open to the internet behind a token until you remove it or the hearth stops. You are asked before a call.",
  },
} as const;

export type ServerKind = keyof typeof KINDS;

export function AddServer({ kind, onClose }: { kind: ServerKind; onClose(): void }): JSX.Element {
  const { command, url, place, caution } = KINDS[kind];
  const [remote, setRemote] = useState(true);
  // Once this dialog is closed, `onClose` would close the next.
  const open = useRef(true);
  useEffect(
    () => () => {
      open.current = false;
    },
    [],
  );

  const add = async (form: FormData): Promise<void> => {
    const extra = { [remote ? "headers" : "env"]: readPairs(form) };
    const [server, target] = [String(form.get("server")), String(form.get("target"))];
    await client.command({ name: command, server, target, ...extra });
    if (open.current) onClose();
  };
  return (
    <FormDialog
      title={`Add a ${kind}`}
      submitLabel="Add"
      busyLabel={kind === "gateway" && !remote ? "Opening the tunnel…" : undefined}
      onSubmit={add}
      onClose={onClose}
    >
      <Field label="Name" hint="It goes before the name of each of its tools.">
        <input name="server" required autofocus maxLength={128} placeholder="calendar" {...verbatim} />
      </Field>
      <Field label="Where it runs">
        <select onChange={(event) => setRemote(event.currentTarget.selectedIndex === 0)}>
          <option>At a URL</option>
          <option>{place}</option>
        </select>
      </Field>
      {remote ? (
        <Field label="URL" hint={url}>
          <input name="target" type="url" required placeholder="https://example.com/mcp" {...verbatim} />
        </Field>
      ) : (
        <Field label="Command" hint={caution}>
          <input name="target" required placeholder="node /path/to/server.js" {...verbatim} />
        </Field>
      )}
      <Pairs secret noun={remote ? "Header" : "Variable"} example={remote ? "Authorization" : "API_KEY"} />
    </FormDialog>
  );
}
