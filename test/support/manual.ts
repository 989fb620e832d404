import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { marked } from "marked";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

const parsed = new Map();

/** A page's Markdown tokens of one type, at any depth. */
export function tokensOf(page: string, type: string) {
  if (!parsed.has(page)) {
    const tokens = [];
    marked.walkTokens(
      marked.lexer(readFileSync(join(ROOT, page), "utf8")),
      (token) => void tokens.push(token),
    );
    parsed.set(page, tokens);
  }
  return parsed.get(page).filter((token) => token.type === type);
}

/** Every fenced block in these languages. */
export const blocksOf = (...languages: string[]): { page: string; lang: string; text: string }[] =>
  PAGES.flatMap((page) =>
    tokensOf(page, "code").flatMap(({ lang, text }) =>
      languages.includes(lang) ? { page, lang, text } : [],
    ),
  );
