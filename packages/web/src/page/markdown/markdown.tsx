import type { MarkedToken, Token, Tokens } from "marked";
import { Component, type ComponentChildren, h, type JSX } from "preact";
import { useErrorBoundary, useMemo, useRef } from "preact/hooks";
import { type Parsed, parseBlocks } from "./blocks.js";
import { Code } from "./code.js";
import { DecodedText } from "./entities.js";
import { Link } from "./link.js";
import "./markdown.css";

const ENTITY = /&#?\w+;/;
const REFERENCE = /\](?!\()/;

/** Draws anyone's markdown as elements. HTML in it stays text, and an image is only a link. */
export function Markdown({ text }: { text: string }): JSX.Element {
  // A text nested too deeply for the stack is shown as it was written.
  const [error] = useErrorBoundary();
  return <div class="markdown">{error ? <p class="markup">{text}</p> : <Blocks text={text} />}</div>;
}

function Blocks({ text }: { text: string }): JSX.Element {
  const parsed = useRef<Parsed | undefined>(undefined);
  parsed.current = useMemo(() => parseBlocks(text, parsed.current), [text]);
  return <>{blocks(parsed.current.blocks)}</>;
}

class Block extends Component<{ token: Token }> {
  override shouldComponentUpdate({ token }: { token: Token }): boolean {
    const shown = this.props.token;
    if (token === shown) return false;
    // The same source is drawn otherwise once a list turns loose, or a link's definition arrives.
    const loose = (item: Token): unknown => "loose" in item && item.loose;
    return token.raw !== shown.raw || loose(token) !== loose(shown) || REFERENCE.test(token.raw);
  }

  override render(): ComponentChildren {
    return draw(this.props.token as MarkedToken);
  }
}

const blocks = (tokens: Token[]): ComponentChildren =>
  tokens.map((token, at) => <Block key={at} token={token} />);
const inline = (tokens: Token[]): ComponentChildren => tokens.map((token) => draw(token as MarkedToken));

function draw(token: MarkedToken): ComponentChildren {
  switch (token.type) {
    case "space":
    case "def":
      return null;
    case "paragraph":
      return <p dir="auto">{inline(token.tokens)}</p>;
    case "heading":
      return h(`h${Math.min(token.depth + 1, 6)}`, { dir: "auto" }, inline(token.tokens));
    case "code":
      return <Code text={token.text} language={token.lang?.split(/\s/)[0]} />;
    case "blockquote":
      return <blockquote>{blocks(token.tokens)}</blockquote>;
    case "list":
      return token.ordered ? (
        <ol start={Number(token.start)}>{blocks(token.items)}</ol>
      ) : (
        <ul>{blocks(token.items)}</ul>
      );
    case "list_item":
      return <li>{inline(token.tokens)}</li>;
    case "checkbox":
      return (
        <input
          type="checkbox"
          checked={token.checked}
          disabled
          aria-label={token.checked ? "Done" : "To do"}
        />
      );
    case "table":
      return table(token);
    case "hr":
    case "br":
      return h(token.type, null);
    case "strong":
    case "em":
    case "del":
      return h(token.type, null, inline(token.tokens));
    case "codespan":
      return <code>{token.text}</code>;
    case "link":
      return (
        <Link to={token.href} bare={token.text === token.href}>
          {inline(token.tokens)}
        </Link>
      );
    case "image":
      return <Link to={token.href}>{token.text ? `Image: ${token.text}` : "Image"}</Link>;
    case "html":
      return token.block ? <p class="markup">{token.text.trimEnd()}</p> : token.text;
    case "text":
      if (token.tokens) return inline(token.tokens);
      return ENTITY.test(token.text) ? <DecodedText text={token.text} /> : token.text;
    case "escape":
      return token.text;
  }
}

/** A table is drawn in sections of this many rows, so that a new row costs only its own section. */
const SECTION_ROWS = 50;

type Row = Tokens.TableCell[];

const row = (tag: string, cells: Row): JSX.Element => (
  <tr>{cells.map(({ align, tokens }) => h(tag, { align: align ?? undefined }, inline(tokens)))}</tr>
);

class Section extends Component<{ rows: Row[] }> {
  override shouldComponentUpdate({ rows }: { rows: Row[] }): boolean {
    if (rows.length === SECTION_ROWS && rows.every((cells, at) => cells === this.props.rows[at]))
      return false;
    const shown = this.props.rows.flat();
    const cells = rows.flat();
    const differs = ({ text, align }: Tokens.TableCell, at: number): boolean =>
      text !== shown[at]?.text || align !== shown[at].align || REFERENCE.test(text);
    return rows.length !== this.props.rows.length || cells.length !== shown.length || cells.some(differs);
  }

  override render(): ComponentChildren {
    return <tbody>{this.props.rows.map((cells) => row("td", cells))}</tbody>;
  }
}

function table({ header, rows }: Tokens.Table): JSX.Element {
  const sections = Array.from({ length: Math.ceil(rows.length / SECTION_ROWS) }, (_, at) => (
    <Section key={at} rows={rows.slice(at * SECTION_ROWS, (at + 1) * SECTION_ROWS)} />
  ));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div class="table" tabIndex={0}>
      <table>
        <thead>{row("th", header)}</thead>
        {sections}
      </table>
    </div>
  );
}
