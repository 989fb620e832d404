// The hearth imports this package at start-up, so the ZIP, JSON, SQLite and HTTP libraries are loaded on first use.

/**
 * Adds the turns of an export to `imported.jsonl`, except those that are there already or were forgotten.
 *
 * @example
 * const { added, problems } = await importHistory(home, loadSettings(home), { from: "chatgpt-export.zip" });
 */
export const importHistory: typeof import("./import/import.js").importHistory = async (...given) =>
  (await import("./import/import.js")).importHistory(...given);

/**
 * Writes out imported history and the conversation, and gives the number of turns.
 *
 * @example
 * await exportHistory(home, loadSettings(home), { format: "markdown", to: "history.md" });
 */
export const exportHistory: typeof import("./export/export.js").exportHistory = async (...given) =>
  (await import("./export/export.js")).exportHistory(...given);

/** Sends the turns that the collection lacks. It gives `undefined` if that was not confirmed. */
export const uploadHistory: typeof import("./upload/upload.js").uploadHistory = async (...given) =>
  (await import("./upload/upload.js")).uploadHistory(...given);
