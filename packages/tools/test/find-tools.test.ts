import { describe, expect, it } from "vitest";
import { offerTools } from "../src/toolbox/search.js";

describe("find_tools", () => {
  const tool = (name, description = "Does a chore.") => ({
    name,
    description,
    parameters: {},
    server: name.split("__")[0],
  });
  const chores = (count) => Array.from({ length: count }, (_, index) => tool(`home__chore${index}`));
  const own = { name: "shell" };
  const names = (tools) => tools.map(({ name }) => name);

  it("stands in above 15 tools, and what it finds is offered", async () => {
    expect(offerTools([own, ...chores(15)], new Set())).toHaveLength(16);
    const tools = [
      own,
      ...chores(14),
      tool("git__createIssue", "Opens a ticket."),
      tool("git__push", "Sends commits."),
    ];
    const found = new Set();
    const [, search, ...rest] = offerTools(tools, found);
    expect(rest).toEqual([]);
    expect(search.description).toContain("git: createIssue, push");
    expect((await search.run({ query: "zebra" })).text).toContain("No tool matches");
    await search.run({ query: "Issues" });
    expect(names(offerTools(tools, found))).toEqual(["shell", "find_tools", "git__createIssue"]);
  });

  it("keeps the 20 found last", async () => {
    const found = new Set();
    const [search] = offerTools(chores(30), found);
    for (const { name } of chores(30)) await search.run({ query: name });
    expect([...found]).toEqual(names(chores(30).slice(10)));
  });
});
