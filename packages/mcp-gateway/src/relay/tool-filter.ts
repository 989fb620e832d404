/** Far above the 128 characters that the protocol advises, and low enough to keep matching quick. */
const LONGEST_NAME = 256;

/** A library of globs would give `/`, `.` and brackets in a name the meaning that they have in a path. */
function toPattern(globs: string[]): RegExp {
  const sources = globs.map((glob) =>
    glob
      .replace(/[\\^$.+()[\]{}|]/g, "\\$&")
      .replaceAll("?", ".")
      .replace(/\*+/g, ".*"),
  );
  return new RegExp(`^(?:${["(?!)", ...sources].join("|")})$`, "su");
}

/** Whether a tool is offered. In a glob, `*` is any text and `?` any one character. */
export function toolFilter(allow: string[] = [], deny: string[] = []): (name: unknown) => boolean {
  const allowed = toPattern(allow.length > 0 ? allow : ["*"]);
  const denied = toPattern(deny);
  return (name) =>
    typeof name === "string" && name.length <= LONGEST_NAME && allowed.test(name) && !denied.test(name);
}
