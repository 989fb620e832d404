import { MnemoError } from "@mnemo/home";
import { defineFeature } from "../../core/feature/feature.js";
import type { Frontend } from "../../core/frontends/frontends.js";
import type { MessageOfType } from "../../core/shared/wire.js";
import { anchor } from "../anchor/feature.js";
import { memory } from "../memory/feature.js";
import { usage } from "../usage/feature.js";
import { VoiceCalls } from "./calls.js";
import { Modes } from "./modes.js";
import { runVoiceTool, showHostedCall } from "./tools.js";
import { transcribe } from "./transcripts.js";

/** Voice calls: who holds one, what its model is told, its tools and transcripts, and the hand-over to and from text. */
export const voice = defineFeature({
  uses: [
    "approvals",
    "callHistory",
    "contextState",
    "conversation",
    "frontends",
    "log",
    "now",
    "permissions",
    "records",
    "registry",
    "settings",
    "warnings",
  ],
  needs: [anchor, memory, usage],
  start(parts) {
    const modes = new Modes(parts);
    const calls = new VoiceCalls({ ...parts, modes });
    const stop = (message: MessageOfType<"voice_stop" | "stop_voice">, from: Frontend): void => {
      calls.stop(from, message);
      if (message.id) from.send({ type: "ack", id: message.id });
    };
    return {
      provides: { modes },
      commands: {
        tool(command, from) {
          if (calls.holds(from)) return runVoiceTool(parts, from, command, calls.released);
          throw new MnemoError("Only the frontend that is in a voice call may run its tools.", {
            code: "voice_not_held",
            hint: "Start or reclaim the call first.",
          });
        },
        voice_usage: (command, from) => calls.used(from, command),
      },
      messages: {
        voice_request: (message, from) => calls.request(from, message),
        voice_start: (message, from) => calls.start(from, message),
        voice_stop: stop,
        stop_voice: stop,
        transcript: (message, from) => transcribe(parts, calls, from, message),
        tool_call({ tool, arguments: given }, from) {
          const args = typeof given === "string" ? given : JSON.stringify(given ?? {});
          parts.records.toolCall(
            { origin: "voice", save: true },
            { name: tool, arguments: args, result: "" },
          );
          if (calls.holds(from)) showHostedCall(parts, tool, args);
        },
      },
      context: ({ save, signal }) => ({
        lastNotes() {
          const snippet = save && !signal.aborted ? modes.takeSnippet("text") : undefined;
          return { notes: snippet ? [snippet] : [] };
        },
      }),
      catchUp: () => (calls.status.active ? [calls.status] : []),
      onTyped: () => calls.typed(),
      onInputEnd: (frontend) => calls.answered(frontend).then(() => calls.leave(frontend)),
      onLeave: (frontend) => calls.leave(frontend),
      close: () => calls.close(),
    };
  },
});
