/** One line for each row, with the cells aligned. Those from the index `figuresFrom` on are aligned to the right. */
export function columns(rows: string[][], figuresFrom = Number.POSITIVE_INFINITY): string[] {
  const width = (at: number): number => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0);
  const widths = rows[0]?.map((_, at) => width(at)) ?? [];
  return rows.map((row) =>
    row
      .map((cell, at) => cell[at < figuresFrom ? "padEnd" : "padStart"](widths[at] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}
