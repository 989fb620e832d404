import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  bracketMatching,
  indentOnInput,
  LanguageDescription,
  syntaxHighlighting,
} from "@codemirror/language";
import { languages } from "@codemirror/language-data";
import { search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

export interface EditorOptions {
  /** The file's name, which decides the language. */
  name: string;
  text: string;
  /** Without it, the text can only be read. */
  onChange?(text: string): void;
  onSave?(): void;
}

export interface OpenEditor {
  /** Replaces the text, and leaves the caret about where it was. */
  show(text: string): void;
  destroy(): void;
}

/** Opens an editor in `parent`. Tab moves the focus, and does not indent. */
export function openEditor(parent: HTMLElement, { name, text, onChange, onSave }: EditorOptions): OpenEditor {
  const language = new Compartment();
  const save = {
    key: "Mod-s",
    run() {
      onSave?.();
      return true;
    },
  };
  const view = new EditorView({
    parent,
    doc: text,
    extensions: [
      EditorView.cspNonce.of(
        document.querySelector<HTMLMetaElement>('meta[name="csp-nonce"]')?.content ?? "",
      ),
      EditorView.contentAttributes.of({ "aria-label": `Text of ${name}`, tabindex: "0" }),
      EditorView.lineWrapping,
      EditorState.readOnly.of(!onChange),
      EditorView.editable.of(onChange !== undefined),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange?.(state.doc.toString())),
      lineNumbers(),
      highlightSpecialChars(),
      history(),
      indentOnInput(),
      bracketMatching(),
      search({ top: true }),
      syntaxHighlighting(classHighlighter),
      keymap.of([save, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      language.of([]),
    ],
  });
  if (onChange) view.focus();
  // Without its language the text is only less colourful.
  LanguageDescription.matchFilename(languages, name)
    ?.load()
    .then((support) => view.dispatch({ effects: language.reconfigure(support) }))
    .catch(() => {});
  return {
    show(insert) {
      const { doc, selection } = view.state;
      if (insert === doc.toString()) return;
      const anchor = Math.min(selection.main.head, insert.length);
      view.dispatch({ changes: { from: 0, to: doc.length, insert }, selection: { anchor } });
    },
    destroy: () => view.destroy(),
  };
}
