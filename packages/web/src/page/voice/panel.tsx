import type { VoiceState } from "@mnemo/voice-bridge";
import type { JSX } from "preact";
import { Button, Problem } from "../ui/index.js";
import { type CallState, call, callNotice, level, updateCall } from "./state.js";
import "./voice.css";

const STATES: Record<VoiceState, string> = {
  connecting: "Connecting…",
  listening: "Listening",
  thinking: "Thinking…",
  speaking: "Speaking",
  reconnecting: "Reconnecting…",
};

export default function Panel(): JSX.Element {
  return (
    <section class="call stack tight" aria-label="Call">
      {call.value && <Live {...call.value} />}
      {callNotice.value && (
        <div class="call-remark">
          <div class="stack tight">
            {callNotice.value.notice && <p role="status">{callNotice.value.notice}</p>}
            <Problem problem={callNotice.value.problem} />
          </div>
          <Button
            small
            kind="quiet"
            icon="close"
            label="Dismiss"
            onClick={() => (callNotice.value = undefined)}
          />
        </div>
      )}
    </section>
  );
}

function Live({ state, muted, captions, session }: CallState): JSX.Element {
  const toggleMute = (): void => {
    session?.setMuted(!muted);
    updateCall({ muted: !muted });
  };
  return (
    <>
      <div class="row">
        <strong class="call-state" role="status">
          {muted && state === "listening" ? "Muted" : STATES[state]}
        </strong>
        <Level />
        <Button small icon={muted ? "muted" : "mic"} onClick={toggleMute}>
          {muted ? "Unmute" : "Mute"}
        </Button>
        <Button
          small
          icon="stop"
          label="Interrupt"
          aria-disabled={state !== "speaking"}
          onClick={() => session?.interrupt()}
        />
      </div>
      {captions.map(({ id, role, text }) => (
        <p key={id} class={`caption caption-${role}`}>
          <span class="unseen">{role === "user" ? "You: " : "Agent: "}</span>
          <span dir="auto">{text}</span>
        </p>
      ))}
    </>
  );
}

function Level(): JSX.Element {
  return (
    <meter aria-label="Microphone level" value={level.value} style={{ "--level": `${level.value * 100}%` }} />
  );
}
