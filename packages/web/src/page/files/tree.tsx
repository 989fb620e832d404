import type { CommandResults } from "@mnemo/ipc-protocol";
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { type CommandState, useCommand } from "../app/hearth.js";
import { href } from "../app/route.js";
import { Icon, Problem } from "../ui/index.js";
import { drafts, isUnsaved } from "./drafts.js";

type Listing = CommandResults["files"];

const refreshes = signal(0);

/** Reads again every folder and file on show. */
export function refresh(): void {
  refreshes.value++;
}

export function useRefresh(reload: () => void): void {
  const seen = useRef(refreshes.value);
  useEffect(() => {
    if (seen.current !== refreshes.value) reload();
    seen.current = refreshes.value;
  }, [refreshes.value]);
}

export function useFolder(path: string | undefined): CommandState<Listing> {
  const answer = useCommand({ name: "files", path });
  useRefresh(answer.reload);
  return answer;
}

export function FileList(props: {
  entries: Listing["entries"];
  chosen?: string;
  roots?: boolean;
}): JSX.Element {
  const { entries, chosen, roots } = props;
  return (
    <ul>
      {entries.map(({ name, path, folder }) => (
        <li key={path}>
          {folder ? (
            <Folder name={name} path={path} chosen={chosen} root={roots} />
          ) : (
            <a href={href("files", { path })} aria-current={path === chosen || undefined}>
              <Icon name="file" />
              <span>{name}</span>
              {isUnsaved(drafts.value[path]) && <b role="img" aria-label="unsaved" />}
            </a>
          )}
        </li>
      ))}
    </ul>
  );
}

function Folder(props: { name: string; path: string; chosen?: string; root?: boolean }): JSX.Element {
  const { name, path, chosen, root = false } = props;
  const holds = chosen?.startsWith(`${path}/`) ?? false;
  const [open, setOpen] = useState(root || holds);
  useEffect(() => {
    if (holds) setOpen(true);
  }, [holds]);
  return (
    <>
      <button type="button" aria-expanded={open} title={path} onClick={() => setOpen(!open)}>
        <Icon name="chevron" />
        <span>{name}</span>
      </button>
      {open && <Contents path={path} chosen={chosen} />}
    </>
  );
}

function Contents({ path, chosen }: { path: string; chosen?: string }): JSX.Element {
  const { data, problem } = useFolder(path);
  return (
    <div class="branch">
      <Problem problem={problem} />
      {data && <FileList entries={data.entries} chosen={chosen} />}
      {data?.entries.length === 0 && <small>Empty</small>}
      {!!data?.more && <small>and {data.more.toLocaleString()} more</small>}
    </div>
  );
}
