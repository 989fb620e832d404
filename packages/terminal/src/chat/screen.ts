import {
  type Component,
  Container,
  HStack,
  ScrollView,
  setCapabilityOverrides,
  type Terminal,
  TuiAltScreen,
  VStack,
} from "@earendil-works/pi-tui";
import { openReply } from "@mnemo/ipc-protocol/internal";
import { Composer } from "./input/composer.js";
import type { Dialog } from "./input/dialogs.js";
import type { ScreenState } from "./view/state.js";
import { SPINNER_MILLISECONDS, statusLine } from "./view/status.js";
import { component } from "./view/text.js";
import type { Theme } from "./view/theme.js";
import { toolCalls, toolPanel } from "./view/tools.js";
import { TranscriptView } from "./view/transcript.js";
import { waitingRows } from "./view/waiting.js";

const SIDEBAR_COLUMNS = 32;
const WIDE_COLUMNS = 100;

/** Arranges the parts of the chat in a terminal. */
export class Screen {
  readonly tui: TuiAltScreen;
  readonly composer: Composer;
  /** Holds the composer, or the dialog that stands in for it. */
  private readonly input = new Container();
  /** The user's choice, once they have made one. It is kept apart for a screen with room for only one pane. */
  private readonly toolsWanted: { wide?: boolean; narrow?: boolean } = {};
  private readonly conversation: ScrollView;
  private dialogs = Promise.resolve();
  private spinner?: NodeJS.Timeout;

  constructor(
    terminal: Terminal,
    private readonly theme: Theme,
    private readonly getState: () => ScreenState,
  ) {
    // A link's target is printed beside its text, so that a reply cannot disguise where it leads.
    setCapabilityOverrides({ hyperlinks: false });
    this.tui = new TuiAltScreen(terminal, false, undefined, {
      wheelScrollLines: "auto",
      scrollToEndIndicator: () => theme.inverse(" ↓ more below · PgDn "),
    });
    this.conversation = new TranscriptView(getState, theme, () => this.tui.requestRender()).scroller;
    this.composer = new Composer(this.tui, theme);
    this.place(this.composer);
    this.tui.setLayoutRoot(this.layout());
  }

  get hasDialog(): boolean {
    return this.input.children[0] !== this.composer;
  }

  /** The most that a dialog may take. The conversation and the status line keep a row each. */
  get dialogRows(): number {
    return this.tui.terminal.rows - 2;
  }

  /** Draws the current state, and keeps drawing while a reply is on its way. */
  refresh(): void {
    const state = this.getState();
    if (openReply(state) && state.connection === "connected") {
      this.spinner ??= setInterval(() => this.tui.requestRender(), SPINNER_MILLISECONDS).unref();
    } else this.stopSpinner();
    this.tui.requestRender();
  }

  toggleTools(): void {
    this.toolsWanted[this.isWide() ? "wide" : "narrow"] = !this.showsTools();
    this.tui.requestRender();
  }

  /** Goes back to the end of the conversation. */
  showLatest(): void {
    this.toolsWanted.narrow = false;
    this.conversation.scrollToEnd();
  }

  /** Puts a dialog in the composer's place, after any that is open. Undefined means dismissed or withdrawn. */
  ask<T>(dialog: Dialog<T>, withdrawn?: AbortSignal): Promise<T | undefined> {
    const answer = this.dialogs.then(
      () =>
        new Promise<T | undefined>((resolve) => {
          if (withdrawn?.aborted) return resolve(undefined);
          withdrawn?.addEventListener("abort", () => resolve(undefined));
          this.place(dialog(this.theme, resolve));
        }),
    );
    const restore = (): void => this.place(this.composer);
    this.dialogs = answer.then(restore, restore);
    return answer;
  }

  /** Gives the terminal back as it was found. */
  stop(): void {
    this.stopSpinner();
    this.tui.stop({ preserveScreen: true });
  }

  private layout(): Component {
    const { theme, getState, tui } = this;
    const tools = new ScrollView(component(toolPanel(getState, theme)), {
      follow: "end",
      overscroll: "contain",
    });
    const border = component(() => Array(tui.terminal.rows).fill(theme.dim("│")));
    const beside = (): boolean => this.showsTools() && this.isWide();
    const instead = (): boolean => this.showsTools() && !this.isWide();
    const panes = new HStack([
      { component: this.conversation, basis: 0, grow: 1, visible: () => !instead() },
      { component: border, basis: 2, shrink: 0, visible: beside },
      { component: tools, basis: SIDEBAR_COLUMNS, shrink: 0, visible: beside },
      { component: tools, basis: 0, grow: 1, visible: instead },
    ]);
    return new VStack([
      { component: panes, basis: 0, grow: 1, minSize: 1 },
      component((width) => (this.hasDialog ? [] : waitingRows(getState(), theme, width))),
      { component: this.input, minSize: 3 },
      { component: component((width) => [statusLine(getState(), theme, width, Date.now())]), shrink: 0 },
    ]);
  }

  private isWide(): boolean {
    return this.tui.terminal.columns >= WIDE_COLUMNS;
  }

  private showsTools(): boolean {
    if (!this.isWide()) return this.toolsWanted.narrow ?? false;
    return this.toolsWanted.wide ?? toolCalls(this.getState()).length > 0;
  }

  private place(input: Component): void {
    this.input.clear();
    this.input.addChild(input);
    this.tui.setFocus(input);
    this.tui.requestRender();
  }

  private stopSpinner(): void {
    clearInterval(this.spinner);
    this.spinner = undefined;
  }
}
