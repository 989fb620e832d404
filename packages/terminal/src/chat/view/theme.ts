import type { MarkdownTheme, SelectListTheme } from "@earendil-works/pi-tui";

export type Style = (text: string) => string;

export interface Theme extends Record<"bold" | "dim" | "inverse" | "user" | "agent" | "good" | "bad", Style> {
  markdown: MarkdownTheme;
  list: SelectListTheme;
}

export const plain: Style = (text) => text;

const attribute =
  (on: number, off: number): Style =>
  (text) =>
    `\x1b[${on}m${text}\x1b[${off}m`;

/** Uses only the terminal's own palette, less the colours that vanish on a light or a dark background. */
export function createTheme(env: NodeJS.ProcessEnv): Theme {
  const colour = (code: number): Style => (env.NO_COLOR ? plain : attribute(code, 39));
  const [red, green, magenta, cyan] = [colour(31), colour(32), colour(35), colour(36)];
  const bold = attribute(1, 22);
  const dim = attribute(2, 22);
  return {
    bold,
    dim,
    inverse: attribute(7, 27),
    user: cyan,
    agent: magenta,
    good: green,
    bad: red,
    markdown: {
      heading: plain,
      link: cyan,
      linkUrl: dim,
      code: env.NO_COLOR ? (text) => `\`${text}\`` : cyan,
      codeBlock: plain,
      codeBlockBorder: dim,
      codeBlockIndent: "",
      quote: plain,
      quoteBorder: dim,
      hr: dim,
      listBullet: magenta,
      bold,
      italic: attribute(3, 23),
      strikethrough: attribute(9, 29),
      underline: attribute(4, 24),
    },
    list: {
      selectedPrefix: cyan,
      selectedText: (text) => bold(cyan(text)),
      description: dim,
      scrollInfo: dim,
      noMatch: dim,
    },
  };
}
