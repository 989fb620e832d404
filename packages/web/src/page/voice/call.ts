import { type VoiceEvent, VoiceSession } from "@mnemo/voice-bridge";
import { client } from "../app/hearth.js";
import { keepSpoken } from "../app/outbox.js";
import { BrowserAudio } from "./device.js";
import { openSocket } from "./socket.js";
import { type Caption, call, callNotice, level, updateCall } from "./state.js";

const CAPTIONS_SHOWN = 2;

/** Resolves when the call is over. The browser cancels echo, so the user may speak over the agent. */
export async function runCall(): Promise<void> {
  if (!call.value || call.value.session) return;
  const session = new VoiceSession({ client, device: new BrowserAudio(), openSocket, duplex: "full" });
  session.setMuted(call.value.muted);
  updateCall({ session });
  // A call that was ended while it connected may still be running when the next one starts.
  const isShown = (): boolean => call.value?.session === session;
  const provisional = new Map<string, Caption>();
  const ended = new Promise<void>((resolve) =>
    session.on((event) => {
      if (isShown()) show(event);
      if (event.type === "ended") resolve();
      if (event.type !== "caption") return;
      if (!event.final) return void provisional.set(event.id, event);
      provisional.delete(event.id);
      keepSpoken(event);
    }),
  );
  // Only as the page closes. Otherwise a tab that opens meanwhile would log a wording that is still being revised.
  const storeProvisional = (): void => {
    for (const caption of provisional.values())
      keepSpoken({ ...caption, interrupted: caption.role === "agent" || undefined });
  };
  addEventListener("pagehide", storeProvisional);
  const askBeforeLeaving = (event: Event): unknown => isShown() && event.preventDefault();
  addEventListener("beforeunload", askBeforeLeaving);
  try {
    await session.start();
    await ended;
  } finally {
    removeEventListener("pagehide", storeProvisional);
    removeEventListener("beforeunload", askBeforeLeaving);
    if (isShown()) call.value = undefined;
    level.value = 0;
  }
}

function show(event: VoiceEvent): void {
  if (event.type === "state") updateCall({ state: event.state });
  else if (event.type === "level") level.value = event.level;
  else if (event.type === "notice") callNotice.value = { notice: event.text };
  else if (event.type === "ended" && event.problem)
    callNotice.value = { ...callNotice.value, problem: event.problem };
  else if (event.type === "caption") {
    const captions = new Map(call.value?.captions.map((each) => [each.id, each])).set(event.id, event);
    updateCall({ captions: [...captions.values()].slice(-CAPTIONS_SHOWN) });
  }
}
