// The only voice code in the first view. The rest loads with the first call.
import type { JSX } from "preact";
import { toProblem } from "../app/hearth.js";
import { lazy } from "../app/lazy.js";
import { href } from "../app/route.js";
import { Button } from "../ui/index.js";
import { call, callNotice, hangUp } from "./state.js";

const Panel = lazy(() => import("./panel.js"));

async function startCall(): Promise<void> {
  callNotice.value = undefined;
  call.value = { state: "connecting", muted: false, captions: [] };
  try {
    await (await import("./call.js")).runCall();
  } catch (error) {
    callNotice.value = { problem: toProblem(error) };
    call.value = undefined;
  }
}

export function VoiceButton(): JSX.Element {
  return call.value ? (
    <Button kind="danger" icon="close" onClick={hangUp}>
      End the call
    </Button>
  ) : (
    <Button kind="quiet" icon="mic" label="Start a call" onClick={startCall} />
  );
}

export function VoicePanel(): JSX.Element | null {
  return call.value || callNotice.value ? <Panel /> : null;
}

/** For the other panes, so that an open microphone is never out of sight. */
export function CallBanner(): JSX.Element | null {
  if (!call.value) return null;
  return (
    <p class="banner">
      A call is on, and your microphone is {call.value.muted ? "muted" : "open"}.{" "}
      <a href={href("chat")}>Go to the call</a>
    </p>
  );
}
