// Wording that frontends share. It is an entry point of its own, so that using it loads no schema.

/** Such as "1 tool" or "2 tools". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Such as "2026-03-10 17:00", which is the Swedish locale's form. */
export const localTime = (ts: string): string =>
  new Date(ts).toLocaleString("sv", { dateStyle: "short", timeStyle: "short" });

/** An amount in US dollars, with four decimals below one dollar. */
export const dollars = (usd: number): string => `$${usd.toFixed(usd > 0 && usd < 1 ? 4 : 2)}`;

/** Seconds, or minutes from two minutes on. */
export const duration = (ms: number): string =>
  ms < 120_000 ? `${(ms / 1000).toFixed(1)} s` : `${Math.round(ms / 60_000)} min`;

/** The text with each run of white space as one space. */
export const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

/** What has no shape of its own, looks like a plain space, or piles marks over the lines around it. */
const UNSEEN = /(?![\n\t ])[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]|(?<=\p{M}{3})\p{M}/gu;

/** For what is approved, which must be seen whole: a control or an invisible character is spelt out, not dropped. */
export const spelledOut = (text: string): string =>
  text.replace(UNSEEN, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
