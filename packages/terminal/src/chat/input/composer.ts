import { Editor, type TUI } from "@earendil-works/pi-tui";
import { mayHoldKey } from "@mnemo/ipc-protocol/internal";
import { inert } from "../../lines/print.js";
import type { Theme } from "../view/theme.js";

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";

/** Stands for a tab while it is in the editor, which would turn a real one into spaces. */
const TAB = "␉";

/** The editor wraps all of its text on every frame, so longer text is held as a paste and kept from history. */
const LONGEST_EDITABLE = 4000;

const toEditor = (text: string): string => inert(text.replace(/\r\n?/g, "\n")).replaceAll("\t", TAB);
const fromEditor = (text: string): string => text.replaceAll(TAB, "\t");

/** The editor has no public way to clear what it remembers. */
interface EditorInternals {
  history: string[];
  historyIndex: number;
  navigateHistory(steps: number): void;
  undoStack: { clear(): void };
}

/** The editor in which messages are written. */
export class Composer extends Editor {
  /** Called on Enter, with the text's indentation intact. */
  onEnter?: (text: string) => void;
  private indentation = "";

  constructor(tui: TUI, theme: Theme) {
    super(
      tui,
      { borderColor: theme.dim, selectList: theme.list },
      { paddingX: 1, autocompleteMaxVisible: 10 },
    );
    this.onSubmit = (trimmed) => this.onEnter?.(trimmed && this.indentation + fromEditor(trimmed));
  }

  get draft(): string {
    return fromEditor(this.getExpandedText());
  }

  /** Makes text available to the Up key. */
  remember(text: string): void {
    if (text.length <= LONGEST_EDITABLE && !mayHoldKey(text)) this.addToHistory(toEditor(text));
  }

  /** Leaves nothing for Up or undo to bring back. An earlier message on show gives way to the draft. */
  forgetAll(): void {
    const editor = this as unknown as EditorInternals;
    if (editor.historyIndex >= 0) editor.navigateHistory(editor.historyIndex + 1);
    editor.history = [];
    editor.undoStack.clear();
  }

  /** Returns text that could not be sent, after anything that has been typed since. */
  giveBack(text: string): void {
    const whole = [this.draft, text].filter(Boolean).join("\n");
    if (whole.length <= LONGEST_EDITABLE) this.setText(toEditor(whole));
    else {
      this.setText("");
      this.handleInput(PASTE_START + whole + PASTE_END);
    }
  }

  override handleInput(data: string): void {
    if (data.startsWith(PASTE_START) && data.endsWith(PASTE_END)) {
      // With extended keys on, tmux sends a pasted newline or tab as Ctrl+J or Ctrl+I.
      const pasted = data
        .slice(PASTE_START.length, -PASTE_END.length)
        .replaceAll("\x1b[106;5u", "\n")
        .replaceAll("\x1b[105;5u", "\t");
      super.handleInput(PASTE_START + toEditor(pasted) + PASTE_END);
      return;
    }
    this.indentation = /^ */.exec(this.getExpandedText())?.[0] ?? "";
    // A paste that the terminal did not bracket may hold 8-bit controls, which the editor takes for letters.
    const typed = data.replace(/[\u0080-\u009f]/g, "");
    if (typed) super.handleInput(typed);
  }

  /** Enter sends at once when completing would change nothing. */
  protected override confirmAutocomplete(): "none" | "applied" | "submit" {
    const before = this.getText();
    const outcome = super.confirmAutocomplete();
    return this.getText() === before ? "submit" : outcome;
  }
}
