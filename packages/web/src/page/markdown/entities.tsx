import { signal } from "@preact/signals";
import type { JSX } from "preact";

const decode = signal<(text: string) => string>();

/** Shows a text with its character references, such as `&amp;`, decoded. Their table loads when the first one is drawn. */
export function DecodedText({ text }: { text: string }): JSX.Element {
  // If it cannot be loaded, the text stays as it was written.
  if (!decode.value)
    import("entities/decode").then(
      ({ decodeHTMLStrict }) => (decode.value = decodeHTMLStrict),
      () => {},
    );
  return <>{decode.value?.(text) ?? text}</>;
}
