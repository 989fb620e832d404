const SIGNATURES = [
  [/^\x89PNG/, "image/png"],
  [/^\xff\xd8\xff/, "image/jpeg"],
  [/^GIF8[79]a/, "image/gif"],
  [/^RIFF.{4}WEBP/s, "image/webp"],
] as const;

/** The media type of a PNG, JPEG, GIF or WebP image, by its first bytes. */
export function imageType(bytes: Buffer): (typeof SIGNATURES)[number][1] | undefined {
  const [, type] = SIGNATURES.find(([signature]) => signature.test(bytes.toString("latin1", 0, 12))) ?? [];
  // A text can begin with GIF's signature too.
  return type === "image/gif" && !bytes.includes(0) ? undefined : type;
}
