import { rules } from "@secretlint/secretlint-rule-preset-recommend";

/** The start and end of a secret in a text. */
export type Span = [start: number, end: number];

/** The part of secretlint's rule interface that its rules use. Its own runner is asynchronous, and redaction cannot wait. */
interface Rule {
  meta: { id: string };
  create(
    context: {
      createTranslator(): (id: string, data?: Details) => Details | undefined;
      report(finding: { message?: Details; range: Span }): void;
    },
    options: object,
  ): { file(source: { content: string; filePath: string; ext: string }): void };
}
type Details = { KEY?: string };

/**
 * `filter-comments` lets a text switch the rules off. `privatekey` misses a key whose lines are numbered or cut short,
 * and the two for URLs know only a few schemes.
 */
const UNUSED_RULES = /-(filter-comments|privatekey|basicauth|database-connection-string)$/;

/** Well-known keys that secretlint's last release for Node 20 lacks. In a signed URL, an AWS key id or a JWT is part of the link. */
const MORE_SHAPES = new RegExp(
  [
    /xai-[A-Za-z\d]{40,}/,
    /sk-(?:or-v1|ant-[a-z]+\d\d|proj|svcacct|admin)-[\w-]{40,}/,
    /sk-[A-Za-z\d]{32,}/,
    /[sr]k_(?:live|test)_[A-Za-z\d]{24,}/,
    /whsec_[A-Za-z\d+/]{24,}/,
    /GOCSPX-[\w-]{20,}|\b1\/\/0[\w-]{40,}|\bya29\.[\w-]{40,}/,
    /AIza[\w-]{35}/,
    /(?<![?&][\w-]{1,30}=)A[KS]IA[A-Z\d]{16}\b/,
    /(?<![?&][\w-]{1,30}=|-)eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{20,}/,
  ]
    // An unbounded repeat would overflow the stack on megabytes of base64.
    .map(({ source }) => `\\b${source.replaceAll(",}", ",16384}")}`)
    .join("|"),
  "g",
);

const PRIVATE_KEY =
  /-----BEGIN[ A-Z]{1,20}PRIVATE KEY(?: BLOCK)?-----(?:(?:(?!-----END).){0,200}?[A-Za-z\d+/=]{40,})+(?:.{0,200}?-----END)?/gs;
/** A full line of the key, or the short last one. A diff's `+` stays. */
const KEY_LINE = /(?!^\+)(?:[A-Za-z\d+/=]{40,}|[A-Za-z\d+/=]{4,39}(?=\s+(?:\S+\s*)?-----END))/gm;

/** It takes in the end of a prefix such as `ya29.`, after which even hex digits are no plain id. Unbounded, it would overflow the stack. */
const LONG_WORD = /(?:\w\.)?[\w+/=-]{20,64}/g;
const UUID_OR_HASH = /^[\da-f-]+$/i;
const URL_LOGIN = /(:\/\/([^\s/@:]*):)([^\s/@]+)@/g;
/** What documentation puts in a token's place. */
const PLACEHOLDER = /example|your[_-]|x{8}/i;
/** An example, or text that a shell would run and that a question must therefore show. */
const NOT_A_PASSWORD =
  /^[a-z_-]*(pass|secret|example|changeme)[a-z_-]*$|^\[redacted\]$|[;|&<>(){}`'"$\\]|^%s$|^\*+$/;

let found: { value: string | undefined; range: Span }[] = [];
let scanners: ReturnType<Rule["create"]>[] | undefined;

function scan(content: string): typeof found {
  scanners ??= (rules as Rule[])
    .filter(({ meta }) => !UNUSED_RULES.test(meta.id))
    .map((rule) =>
      rule.create(
        {
          createTranslator: () => (_id, data) => data,
          report: ({ message, range }) => void found.push({ value: message?.KEY, range }),
        },
        {},
      ),
    );
  for (const scanner of scanners) scanner.file({ content, filePath: "text", ext: "" });
  const findings = found;
  found = [];
  return findings;
}

/** The rules are slow, and most text cannot match one: every shape is a URL's login, or a long word that is no plain id. */
const mayHaveShape = (text: string): boolean =>
  text.search(URL_LOGIN) >= 0 || (text.match(LONG_WORD)?.some((word) => !UUID_OR_HASH.test(word)) ?? false);

/** Where a text has a token, key or password of a well-known shape, in order. No span has a line break in it. */
export function findSecretShapes(text: string): Span[] {
  if (!mayHaveShape(text)) return [];
  // The rules pass over a token that follows a letter, such as the n of JSON's \n or a Chinese word.
  const content = text.replace(/\\[nrt"]|[\u0080-\uffff]+/g, (part) => " ".repeat(part.length));
  const spanOf = ({ 0: match, index }: RegExpExecArray, offset = 0): Span => [
    offset + index,
    offset + index + match.length,
  ];
  // The range of an AWS key starts at its name.
  const reported = scan(content).map(({ value, range }): Span => {
    const start = value ? content.indexOf(value, range[0]) : range[0];
    return value ? [start, start + value.length] : range;
  });
  const passwords = [...text.matchAll(URL_LOGIN)].flatMap(
    ({ 1: before = "", 2: user, 3: password = "", index }): Span[] => {
      const start = index + before.length;
      return password === user || NOT_A_PASSWORD.test(password) ? [] : [[start, start + password.length]];
    },
  );
  const more = [...content.matchAll(MORE_SHAPES)].map((match) => spanOf(match));
  const keyLines = [...content.matchAll(PRIVATE_KEY)].flatMap((key) =>
    [...key[0].matchAll(KEY_LINE)].map((line) => spanOf(line, key.index)),
  );
  const tokens = [...reported, ...more, ...passwords].filter(
    (span) => !PLACEHOLDER.test(text.slice(...span)),
  );
  return [...tokens, ...keyLines].sort((a, b) => a[0] - b[0] || b[1] - a[1]);
}

/** Longer than any token. A longer word is data, and is not waited for. */
const LONGEST_TOKEN = 2000;
/** No token gives away more than its public prefix in a word of this kind. */
const HARMLESS_WORD = /^(?:.{0,4}|\W*[A-Z]?[a-z']{1,20}\W*)$/;
const OPEN_KEY = /-----BEGIN[ A-Z]*(?:-{0,5}|PRIVATE KEY[ A-Z]*-----(?!.*-----END)[\w\s+/=\\:,-]{0,16000})$/s;

/** Where the end of a text may be a secret that is still arriving. Otherwise, its length. */
export function unfinishedShapeAt(text: string): number {
  let start = text.length;
  while (start > 0 && /[!-~]/.test(text.charAt(start - 1))) start--;
  const word = text.slice(start);
  const open = word.length > LONGEST_TOKEN || HARMLESS_WORD.test(word) ? text.length : start;
  return Math.min(open, OPEN_KEY.exec(text)?.index ?? open);
}
