import { it } from "vitest";
import { openChat } from "./open.js";
import { KEY } from "./terminal.js";

const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n));

it("shows 40 lines or 4,000 characters of a message, and recalls none longer", async () => {
  const texts = [
    numbered(40, (n) => `a${n}`).join("\n"),
    numbered(41, (n) => `b${n}`).join("\n"),
    `${"c".repeat(3996)} fit`,
    `${"d".repeat(3996)} over`,
  ];
  const { terminal } = await openChat({ rows: 300, log: texts.map((text) => ({ role: "user", text })) });
  await terminal.shows([/a39\n\n/, /b39\n… 4 more/, /▎ .*fit\n\n/, /ove\n… 1 more/]);
  terminal.type(KEY.up);
  await terminal.shows(/c{60}[^d]*─\n.*● connected/);
});
