import "./ui/tokens.css";
import "./ui/base.css";
import { render } from "preact";
import { App } from "./app/app.js";
import { resumeSending } from "./chat/input/outbox.js";
import { restoreOffers } from "./tools/offers.js";
import { guardDoubleClicks } from "./ui/index.js";

render(<App />, document.getElementById("app") ?? document.body);
guardDoubleClicks();
restoreOffers();
resumeSending();
