import "./ui.css";

export { guardDoubleClicks, useClickable } from "./clicks.js";
export { Button, Field, Switch } from "./controls.js";
export { Dialog } from "./dialog.js";
export { Diff } from "./diff.js";
export { Icon, type IconName } from "./icon.js";
export { Badge, Card, Pane, type Tone } from "./layout.js";
export { Literal } from "./literal.js";
export { Empty, Loading, Problem, Prose } from "./states.js";
export { useWindowEvent } from "./window-event.js";
