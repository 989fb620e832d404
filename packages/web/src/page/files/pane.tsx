import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { onMessage } from "../app/hearth.js";
import { route } from "../app/route.js";
import { Button, Empty, Pane, Problem, useWindowEvent } from "../ui/index.js";
import { File } from "./file.js";
import { NewFile } from "./new-file.js";
import { FileList, refresh, useFolder } from "./tree.js";
import "./files.css";

export default function Files(): JSX.Element {
  const path = route.value.params.get("path") ?? undefined;
  const { data, problem } = useFolder(undefined);
  const [creating, setCreating] = useState(false);
  useEffect(() => onMessage("tool_result", refresh), []);
  useWindowEvent("focus", refresh);
  const [first] = data?.entries ?? [];
  const create = first && (
    <Button small icon="plus" onClick={() => setCreating(true)}>
      New file
    </Button>
  );
  return (
    <Pane title="Files" wide actions={create}>
      <Problem problem={problem} retry={refresh} />
      {data && !first && (
        <Empty icon="files" title="No workspace yet">
          The agent and this page see only the folders that you name. On the host, run{" "}
          <code>mnemo workspace add FOLDER</code>.
        </Empty>
      )}
      {data && first && (
        <div class={path ? "files chosen" : "files"}>
          <nav class="tree" aria-label="Workspaces">
            <FileList entries={data.entries} chosen={path} roots />
          </nav>
          {path ? (
            <File key={path} path={path} />
          ) : (
            <div class="card file">
              <Empty icon="file" title="Choose a file">
                You see here what the agent's file tools can see.
              </Empty>
            </div>
          )}
        </div>
      )}
      {creating && first && (
        <NewFile folder={path?.replace(/\/[^/]*$/, "") ?? first.path} onClose={() => setCreating(false)} />
      )}
    </Pane>
  );
}
