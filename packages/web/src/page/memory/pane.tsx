import type { JSX } from "preact";
import { TabbedPane } from "../app/tabbed-pane.js";
import { Import } from "./import.js";
import { Search } from "./search.js";
import "./memory.css";

const TABS = [
  { id: "search", title: "Search", View: Search },
  { id: "import", title: "Import", View: Import },
] as const;

export default function Memory(): JSX.Element {
  return (
    <TabbedPane
      title="Memory"
      lead="All that has been said, with your imported history and your notes."
      tabs={TABS}
    />
  );
}
