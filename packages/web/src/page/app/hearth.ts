import {
  ChatSession,
  type ChatState,
  type Command,
  type CommandResults,
  HearthClient,
  type HearthMessage,
  openReply,
  type Problem,
  toProblem as toSharedProblem,
} from "@mnemo/ipc-protocol/internal";
import { computed, signal } from "@preact/signals";
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { openSocket } from "./socket.js";
import { signIn } from "./storage.js";

const PROBE_TIMEOUT_MS = 3000;

/** The server checks the key, and puts the hearth's token in its place. */
export const client = new HearthClient(openSocket, {
  token: signIn?.key ?? "",
  channel: "web",
  answers: true,
});

export const session = new ChatSession(client);

/** `session.state`, for views. */
export const chat = signal(session.state);
export const model = computed(() => chat.value.model);
/** Whether the hearth gives this browser only a paired device's rights. */
export const paired = computed(() => chat.value.paired ?? false);
export const replying = computed(() => openReply(chat.value) !== undefined);
export const connection = signal<{ state: ChatState["connection"]; problem?: Problem }>({
  state: "connecting",
});

let drawDue = false;
function publish(): void {
  drawDue = false;
  chat.value = session.state;
}
session.subscribe(({ type }) => {
  // Tokens can come far faster than a screen is drawn.
  if (type !== "token") chat.value = session.state;
  else if (!drawDue) {
    drawDue = true;
    requestAnimationFrame(publish);
  }
});
client.on("connection", (state, problem) => {
  connection.value = { state, problem };
});

// A socket that died during a sleep or a change of network still looks open.
const probe = (): void => client.probe(PROBE_TIMEOUT_MS);
addEventListener("online", probe);
document.addEventListener("visibilitychange", () => document.hidden || probe());

type MessageOf<Type extends HearthMessage["type"]> = Extract<HearthMessage, { type: Type }>;

/** Returns a function that stops listening, so it can be the body of an effect. */
export function onMessage<Type extends HearthMessage["type"]>(
  type: Type,
  listener: (message: MessageOf<Type>) => void,
): () => void {
  return client.on("message", (message) => {
    if (message.type === type) listener(message as MessageOf<Type>);
  });
}

export const toProblem = (error: unknown): Problem =>
  toSharedProblem(error, { code: "page_error", hint: "Try again, or reload the page." });

/** Shows an error in the transcript. */
export const report = (error: unknown): void => session.show({ kind: "problem", ...toProblem(error) });

export interface CommandState<Data> {
  /** The latest answer. It stays while the next is on its way. */
  data?: Data;
  problem?: Problem;
  loading: boolean;
  reload(): void;
}

/**
 * Runs a command that only reads: now, when it changes, after each reconnection, and after each message whose type is in
 * `reloadOn`. `undefined` asks nothing.
 */
export function useCommand<Given extends Command>(
  command: Given | undefined,
  reloadOn: HearthMessage["type"][] = [],
): CommandState<CommandResults[Given["name"]]> {
  type Data = CommandResults[Given["name"]];
  const [answer, setAnswer] = useState<Omit<CommandState<Data>, "reload">>({
    loading: command !== undefined,
  });
  const [reloads, setReloads] = useState(0);
  const connected = connection.value.state === "connected";
  useEffect(() => {
    if (!command) return setAnswer({ loading: false });
    if (!connected) return;
    let current = true;
    setAnswer(({ data }) => ({ data, loading: true }));
    client.command(command).then(
      (data) => current && setAnswer({ data, loading: false }),
      (error) => current && setAnswer(({ data }) => ({ data, problem: toProblem(error), loading: false })),
    );
    return () => {
      current = false;
    };
  }, [JSON.stringify(command), reloads, connected]);
  const reload = useCallback(() => setReloads((count) => count + 1), []);
  useEffect(() => client.on("message", ({ type }) => reloadOn.includes(type) && reload()), []);
  return { ...answer, reload };
}

interface ActionState {
  /** Does nothing while an earlier task runs. A failure becomes `problem`. */
  run(task: () => Promise<unknown>): Promise<void>;
  busy: boolean;
  problem?: Problem;
}

/** The state of something that the user sets off. */
export function useAction(): ActionState {
  const [state, setState] = useState<Omit<ActionState, "run">>({ busy: false });
  const running = useRef(false);
  const run: ActionState["run"] = async (task) => {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    const problem = await task().then(() => undefined, toProblem);
    running.current = false;
    setState({ busy: false, problem });
  };
  return { ...state, run };
}
