import type { JSX } from "preact";
import { replying } from "../app/hearth.js";
import { Button } from "../ui/index.js";
import { VoicePanel } from "../voice/controls.js";
import { asks } from "./asking/asks.js";
import { takeFiles } from "./input/attachments.js";
import { Composer } from "./input/composer.js";
import { following } from "./view/scroll.js";
import { Transcript } from "./view/transcript.js";
import "./chat.css";

const follow = (): void => {
  following.value = true;
};

/** Without this, a browser opens a dropped file. */
function allowFileDrop(event: DragEvent): void {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
}

export function Chat({ shown }: { shown: boolean }): JSX.Element {
  const asked = asks.value.length > 0;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keyboard has the button "Attach files"
    <div
      class="chat"
      hidden={!shown}
      onDragOver={allowFileDrop}
      onDrop={(event) => takeFiles(event, event.dataTransfer)}
    >
      <h1 class="unseen">Chat</h1>
      <Transcript />
      <div class="column dock stack tight">
        {!following.value && (
          <div class="to-latest">
            <Button small kind={asked ? "primary" : "plain"} icon="down" onClick={follow}>
              {asked ? "Your answer is needed" : "Latest"}
            </Button>
          </div>
        )}
        <VoicePanel />
        <Composer shown={shown} onSubmit={follow} />
      </div>
      <p class="unseen" aria-live="polite">
        {asked ? "mnemo asks something, above the message box." : replying.value ? "Replying." : "Ready."}
      </p>
    </div>
  );
}
