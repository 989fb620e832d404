import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useAction } from "../app/hearth.js";
import { Loading, Problem } from "../ui/index.js";
import type { EditorOptions, OpenEditor } from "./codemirror.js";

/** CodeMirror, loaded on first use. A change of `text` is shown, but the other props are read only once. */
export function Editor(options: EditorOptions): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const { run, busy, problem } = useAction();
  const [editor, setEditor] = useState<OpenEditor>();
  useEffect(() => {
    void run(async () => {
      const { openEditor } = await import("./codemirror.js");
      if (parent.current?.isConnected) setEditor(openEditor(parent.current, options));
    });
  }, []);
  useLayoutEffect(() => () => editor?.destroy(), [editor]);
  useLayoutEffect(() => editor?.show(options.text), [editor, options.text]);
  return (
    <>
      {busy && <Loading />}
      <Problem problem={problem} />
      <div class="editor" ref={parent} />
    </>
  );
}
