import { visibleWidth } from "@earendil-works/pi-tui";
import { type ChatUsage, modelName, openReply } from "@mnemo/ipc-protocol/internal";
import { stillOpen } from "@mnemo/ipc-protocol/internal/describe";
import { dollars } from "@mnemo/ipc-protocol/text";
import { type CallView, activity as callActivity } from "../../voice/view.js";
import type { ScreenState } from "./state.js";
import { fit, label } from "./text.js";
import type { Theme } from "./theme.js";

const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
export const SPINNER_MILLISECONDS = 100;

/** What is going on at the left, and the model and its cost at the right. The tip goes first when room is short. */
export function statusLine(state: ScreenState, theme: Theme, width: number, now: number): string {
  const [activity, tip] = describe(state, theme, now);
  const facts = [state.model && label(modelName(state.model)), state.usage && spending(state.usage)]
    .filter(Boolean)
    .join(" · ");
  const full = tip ? `${activity}${theme.dim(` · ${tip}`)}` : activity;
  const roomy = state.connection !== "connected" || state.call || visibleWidth(`${full}  ${facts}`) <= width;
  const left = fit(roomy ? full : activity, width);
  const room = width - visibleWidth(left);
  const right = room > 8 ? fit(facts, room - 2) : "";
  return left + " ".repeat(Math.max(0, room - visibleWidth(right))) + theme.dim(right);
}

function describeCall(call: CallView, theme: Theme): [string, string] {
  const colour = call.muted ? theme.bad : call.state === "listening" ? theme.user : theme.agent;
  const tip = call.state === "speaking" ? "Esc interrupts" : `Ctrl+O ${call.muted ? "unmutes" : "mutes"}`;
  return [colour(`● ${callActivity(call)}`), `${tip} · Ctrl+R ends`];
}

function describe(state: ScreenState, theme: Theme, now: number): [string, string?] {
  const { connection, remote, call, voice, asking, runs, gates } = state;
  const reply = openReply(state);
  if (asking.length > 0 && connection === "connected" && !call) {
    const more = asking.length > 1 ? ` (${asking.length - 1} more after this)` : "";
    return [`${theme.user("?")} waiting for you${more}`];
  }
  if (call) return describeCall(call, theme);
  if (connection === "connecting") return [theme.dim("○ connecting")];
  if (connection === "closed") return [theme.bad("○ disconnected"), "Ctrl+D quits"];
  if (connection === "reconnecting")
    return [theme.bad("○ reconnecting"), remote ? "messages wait for the hearth" : "Enter starts the hearth"];
  if (!reply && voice)
    return [`${theme.agent("●")} ${label(voice.person ?? "") || "another frontend"} is on a call`];
  const run = runs.at(-1);
  if (!reply && run) return [`${theme.agent("▸")} ${label(`${run.recipe}: ${run.text}`)}`, "/recipe stop"];
  const waiting = stillOpen(gates, Date.now()).length;
  if (!reply && waiting > 0)
    return [
      `${theme.user("?")} ${waiting > 1 ? `${waiting} gates wait` : "a gate waits"}`,
      "/recipe approvals",
    ];
  if (!reply) return [`${theme.good("●")} ${theme.dim("connected")}`, "/help"];
  const frame = SPINNER.charAt(Math.floor(now / SPINNER_MILLISECONDS) % SPINNER.length);
  const tool = reply.tools.findLast(({ state }) => state === "running");
  const doing = tool ? fit(label(tool.tool), 24) : reply.text ? "replying" : "thinking";
  return [`${theme.agent(frame)} ${doing}`, "Esc stops"];
}

function spending({ input, output, cost }: ChatUsage): string | undefined {
  if (cost !== undefined) return dollars(cost);
  const tokens = input + output;
  if (tokens === 0) return undefined;
  return `${tokens < 1000 ? tokens : `${(tokens / 1000).toFixed(1)}k`} tokens`;
}
