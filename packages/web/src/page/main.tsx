import "./ui/tokens.css";
import "./ui/base.css";
import { render } from "preact";
import { resumeSending } from "./app/outbox.js";
import { App } from "./shell/app.js";
import { restoreRegisteredTools } from "./tools/registered-tools.js";
import { guardDoubleClicks } from "./ui/index.js";

render(<App />, document.getElementById("app") ?? document.body);
guardDoubleClicks();
restoreRegisteredTools();
resumeSending();
