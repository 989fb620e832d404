import type { SlashCommand } from "./command.js";

export const search: SlashCommand = {
  name: "search",
  argument: "WORDS",
  summary: "Search everything that was ever said",
  async run(query, { session }) {
    const { hits, degraded } = await session.command({ name: "search", query, limit: 5 });
    session.show(hits.length > 0 ? { kind: "hits", query, hits } : `Nothing in memory matches: ${query}`);
    if (degraded) session.show(degraded);
  },
};
