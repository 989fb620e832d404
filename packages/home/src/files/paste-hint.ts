/** The cure for a faulty line that was pasted from a chat or a web page, where the fault is hard to see. */
export function pasteHint(text: string, line: number): string | undefined {
  const faulty = text.split("\n")[line - 1] ?? "";
  if (/^\s*```/.test(faulty)) return "Remove the ``` lines.";
  if (/[\u00a0“”‘’]/.test(faulty))
    return "That line has a curly quote or a no-break space. Type a plain one in its place.";
  return undefined;
}
