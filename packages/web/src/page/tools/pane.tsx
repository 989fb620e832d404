import type { JSX } from "preact";
import { TabbedPane } from "../app/tabbed-pane.js";
import { Audit } from "./audit.js";
import { PageTools } from "./page-tools.js";
import { Recipes } from "./recipes.js";
import { Servers } from "./servers.js";
import "./tools.css";

const TABS = [
  { id: "servers", title: "Servers", View: Servers },
  { id: "recipes", title: "Recipes", View: Recipes },
  { id: "audit", title: "Audit", View: Audit },
  { id: "page", title: "This page", View: PageTools },
] as const;

export default function Tools(): JSX.Element {
  return <TabbedPane title="Tools" lead="What the agent can call, and what it has done." tabs={TABS} />;
}
