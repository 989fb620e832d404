import type { ChatUsage } from "@mnemo/ipc-protocol";
import { dollars } from "@mnemo/ipc-protocol/text";

/** The time alone for today, and otherwise with the date. */
export function when(ts: string): string {
  const date = new Date(ts);
  if (Number.isNaN(date.getTime())) return "";
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, { dateStyle: today ? undefined : "medium", timeStyle: "short" });
}

// A browser's first formatting of a time loads the locale's data, for tens of milliseconds. It is done while nothing waits.
(globalThis.requestIdleCallback ?? setTimeout)(() => when(new Date().toISOString()));

export function describeUsage({ model, input, output, cost }: ChatUsage): string {
  const price = cost !== undefined && (cost > 0 && cost < 0.0001 ? "under $0.0001" : dollars(cost));
  return [model, `${input.toLocaleString()} tokens in, ${output.toLocaleString()} out`, price]
    .filter(Boolean)
    .join(" · ");
}

/** JSON with a line for each field. Any other text stays as it is. */
export function indent(text: string): string {
  try {
    return JSON.stringify(JSON.parse(text), null, 2);
  } catch {
    return text;
  }
}

/** The first words among a call's arguments, which mostly say what it is about. */
export function gist(json: string): string {
  try {
    return (
      Object.values(JSON.parse(json))
        .find((value) => typeof value === "string")
        ?.slice(0, 120) ?? ""
    );
  } catch {
    return json.slice(0, 120);
  }
}
