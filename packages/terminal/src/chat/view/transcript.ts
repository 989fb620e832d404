import { type Component, ScrollView } from "@earendil-works/pi-tui";
import type { ChatEntry, ChatState, ModelInfo } from "@mnemo/ipc-protocol";
import { Block } from "./blocks.js";
import { moment } from "./dates.js";
import { entryBlocks, gap } from "./entry.js";
import { hang, rule } from "./text.js";
import { plain, type Theme } from "./theme.js";
import { body, heading, type Streamed } from "./turn.js";
import { welcome } from "./welcome.js";

/** How long one frame may spend on layout before keys get their turn. */
const FRAME_MILLISECONDS = 20;

const hasOnlyCalls = (entry?: ChatEntry): boolean => entry?.kind === "reply" && !entry.text && !entry.turn;

interface EntryView {
  blocks: Block[];
  day?: string;
  /** Shown when the entry is the first of its day. */
  separator: Block;
}

/** The conversation. It is laid out from the end backwards, over as many frames as that takes. */
export class TranscriptView implements Component {
  readonly scroller: ScrollView;
  private readonly entries = new WeakMap<ChatEntry, EntryView>();
  /** The line on which each block began in the last frame. */
  private tops = new Map<Block, number>();
  private greeting?: { model: ModelInfo; block: Block };
  private streamed?: Streamed & { key: number; provider?: string };

  constructor(
    private readonly getState: () => ChatState,
    private readonly theme: Theme,
    private readonly requestRender: () => void,
  ) {
    this.scroller = new ScrollView(this, {
      follow: "end",
      primary: true,
      scrollbar: "auto",
      scrollbarTrackStyle: theme.dim,
      scrollbarThumbStyle: plain,
    });
  }

  invalidate(): void {}

  render(width: number): string[] {
    const blocks = this.blocks(this.getState());
    // The last column is the scroll bar's.
    this.layOut(blocks, width - 1);
    const lines: string[] = [];
    const tops = new Map<Block, number>();
    for (const block of blocks) {
      if (block !== gap && block.lines.length > 0) tops.set(block, lines.length);
      lines.push(...block.lines);
    }
    this.keepPlace(tops, lines.length);
    this.tops = tops;
    return lines;
  }

  /** Someone who has scrolled back stays on the same block when what is above it changes height. */
  private keepPlace(tops: Map<Block, number>, height: number): void {
    const { scroller } = this;
    const { scrollTop } = scroller;
    if (scroller.isFollowingEnd || scrollTop === 0) return;
    let shift = 0;
    for (const [block, before] of this.tops) {
      if (before > scrollTop) break;
      shift = (tops.get(block) ?? before + shift) - before;
    }
    if (shift === 0) return;
    scroller.updateLayout(height, scroller.viewportHeight, this.requestRender);
    scroller.scrollTo(scrollTop + shift);
  }

  private layOut(blocks: readonly Block[], width: number): void {
    const deadline = performance.now() + FRAME_MILLISECONDS;
    for (const block of blocks.toReversed()) {
      if (block.isLaidOut(width)) continue;
      block.layOut(width);
      if (performance.now() < deadline) continue;
      this.requestRender();
      return;
    }
  }

  private blocks(state: ChatState): Block[] {
    const { theme } = this;
    const { model } = state;
    const blocks: Block[] = [];
    if (model && !state.entries.some((entry) => "turn" in entry)) {
      if (this.greeting?.model !== model) {
        this.greeting = { model, block: new Block((width) => welcome(model, theme, width)) };
      }
      blocks.push(this.greeting.block);
    }
    let today: string | undefined;
    let previous: ChatEntry | undefined;
    for (const entry of state.entries) {
      const { day, separator, blocks: own } = this.cached(entry, model);
      if (own.length === 0) continue;
      if (blocks.length > 0 && !(hasOnlyCalls(entry) && hasOnlyCalls(previous))) blocks.push(gap);
      if (day && day !== today) blocks.push(separator);
      blocks.push(...own);
      today = day ?? today;
      previous = entry;
    }
    if (state.unanswered) {
      const text = "That message has no reply. /retry asks for one.";
      blocks.push(gap, new Block((width) => hang(theme.dim("• "), text, width)));
    }
    return [...blocks, gap];
  }

  private cached(entry: ChatEntry, model?: ModelInfo): EntryView {
    let view = this.entries.get(entry);
    if (!view) {
      const day = "turn" in entry ? moment(entry.turn?.ts)?.day : undefined;
      const separator = new Block((width) => [this.theme.dim(rule(day ?? "", width)), ""]);
      view = { blocks: entryBlocks(entry, this.theme, this.streamedLayout(entry, model)), day, separator };
      this.entries.set(entry, view);
    }
    return view;
  }

  /** One layout serves a reply from its first token to its logged turn, so that a reader's place holds. */
  private streamedLayout(entry: ChatEntry, model?: ModelInfo): Streamed | undefined {
    if (entry.kind !== "reply" || !entry.text) return undefined;
    const known = this.streamed?.key === entry.key ? this.streamed : undefined;
    if (entry.turn) return known?.provider === entry.turn.provider ? known : undefined;
    const speaker = { role: "agent", provider: model?.provider } as const;
    this.streamed = known ?? {
      ...speaker,
      key: entry.key,
      head: heading(speaker, [], this.theme),
      text: body(speaker, this.theme),
    };
    return this.streamed;
  }
}
