import { type SlashCommand, slashCommands, submitInput, synopsis } from "@mnemo/ipc-protocol/internal";
import type { JSX, TargetedKeyboardEvent } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { draft, setDraft } from "../../app/draft.js";
import { chat, client, replying } from "../../app/hearth.js";
import { Button } from "../../ui/index.js";
import { VoiceButton } from "../../voice/controls.js";
import { attachments, chooseFiles, setAttachments, takeFiles } from "./attachments.js";
import { frontend } from "./commands.js";
import "./composer.css";

const touch = matchMedia("(pointer: coarse)");

export function Composer({ shown, onSubmit }: { shown: boolean; onSubmit(): void }): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const text = draft.value;
  const { offers, chosen, move, dismiss } = useSuggestions(text);

  useEffect(() => {
    if (shown && !touch.matches) box.current?.focus();
  }, [shown]);
  useLayoutEffect(() => {
    if (!box.current || CSS.supports("field-sizing", "content")) return;
    const { style, offsetHeight } = box.current;
    // The margin holds its place while it is measured. Otherwise the transcript would grow, and be scrolled back.
    Object.assign(style, { height: "auto", marginBottom: `${offsetHeight}px` });
    const { scrollHeight } = box.current;
    Object.assign(style, { height: scrollHeight ? `${scrollHeight}px` : "auto", marginBottom: "" });
  }, [text]);

  function send(typed: string): void {
    onSubmit();
    if (typed.trim() || attachments.value.length > 0) setDraft("");
    void submitInput(typed, frontend);
  }
  const complete = ({ name, argument }: SlashCommand): void => setDraft(`/${name}${argument ? " " : ""}`);
  const take = (command: SlashCommand): void =>
    command.argument && text !== `/${command.name}` ? complete(command) : send(`/${command.name}`);

  function actionFor({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): (() => void) | undefined {
    if (shiftKey) return undefined;
    if (chosen) {
      return {
        ArrowDown: () => move(1),
        ArrowUp: () => move(-1),
        Tab: text === `/${chosen.name}` ? undefined : () => complete(chosen),
        Enter: () => take(chosen),
        Escape: dismiss,
      }[key];
    }
    if (key === "Enter" && (ctrlKey || metaKey || !touch.matches)) return () => send(draft.value);
    return key === "Escape" && replying.value ? () => client.cancel() : undefined;
  }
  function onKeyDown(event: TargetedKeyboardEvent<HTMLTextAreaElement>): void {
    // Safari ends a composition before the Enter that confirms it, and marks that key with this code.
    const action = event.isComposing || event.keyCode === 229 ? undefined : actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  }

  return (
    <div class="composer">
      {chosen && (
        <div class="offers" id="offers" role="listbox" aria-label="Commands">
          {offers.map((command, at) => (
            <button
              key={command.name}
              id={`offer-${at}`}
              ref={command === chosen ? reveal : undefined}
              type="button"
              role="option"
              tabIndex={-1}
              aria-selected={command === chosen}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => take(command)}
            >
              <code>{synopsis(command)}</code> <small>{command.summary}</small>
            </button>
          ))}
        </div>
      )}
      <Attached />
      <textarea
        ref={box}
        rows={1}
        dir="auto"
        aria-label="Message"
        aria-autocomplete="list"
        aria-controls={chosen && "offers"}
        aria-activedescendant={chosen && `offer-${offers.indexOf(chosen)}`}
        placeholder="Write, or type / for commands"
        value={text}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onPaste={(event) => event.clipboardData?.getData("text") || takeFiles(event, event.clipboardData)}
      />
      <div class="row spread">
        <Button kind="quiet" icon="plus" label="Attach files" onClick={chooseFiles} />
        <div class="row">
          {replying.value && <Button icon="stop" label="Stop the reply" onClick={() => client.cancel()} />}
          <VoiceButton />
          <Button
            kind="primary"
            icon="send"
            label="Send"
            aria-disabled={!text.trim() && attachments.value.length === 0}
            onClick={() => send(draft.value)}
          />
        </div>
      </div>
    </div>
  );
}

const reveal = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: "nearest" });

/** The commands that the text may grow into, and the one that Enter would take. */
function useSuggestions(text: string) {
  // Reading `chat` redraws the list when a server's prompts come.
  const naming = /^\/\S*$/.test(text) && chat.value;
  const [choice, setChoice] = useState<{ text: string; at?: number }>();
  const { at } = choice?.text === text ? choice : { at: 0 };
  const offers = naming
    ? slashCommands(frontend).filter(({ name }) => `/${name}`.startsWith(text.toLowerCase()))
    : [];
  return {
    offers,
    chosen: at === undefined ? undefined : offers[at],
    move: (by: number) => setChoice({ text, at: ((at ?? 0) + by + offers.length) % offers.length }),
    dismiss: () => setChoice({ text }),
  };
}

function Attached(): JSX.Element | null {
  if (attachments.value.length === 0) return null;
  return (
    <div class="row attached">
      {attachments.value.map((file, at) => (
        <Button
          key={at}
          small
          icon="close"
          label={`Remove ${file.name}`}
          onClick={() => setAttachments(attachments.value.filter((each) => each !== file))}
        >
          <span>{file.name}</span>
        </Button>
      ))}
    </div>
  );
}
