import { mapStrings } from "@mnemo/home/portable";

export { isObject, mapLeaves, parseOrUndefined } from "@mnemo/home/portable";

/** Removes secrets string by string, so that the value keeps its shape whatever a secret looks like. */
export const redactStrings = <Value>(value: Value, redactor: { redact(text: string): string }): Value =>
  mapStrings(value, (text) => redactor.redact(text));
