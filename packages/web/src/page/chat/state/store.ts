import { computed, signal } from "@preact/signals";
import { client, toProblem } from "../../app/hearth.js";
import { type ChatEvent, reduce } from "./reduce.js";
import { initialState, isOpen, type Remark } from "./state.js";

let latest = initialState;
let due = false;

export const chat = signal(latest);
export const replying = computed(() => chat.value.entries.some(isOpen));

function publish(): void {
  due = false;
  chat.value = latest;
}

export function dispatch(event: ChatEvent): void {
  latest = reduce(latest, event);
  if (event.type !== "token") chat.value = latest;
  else if (!due) {
    // Tokens can come far faster than a screen is drawn.
    due = true;
    requestAnimationFrame(publish);
  }
}

export const show = (remark: Remark): void => dispatch({ type: "show", remark });

export function report(error: unknown): void {
  const { message, hint } = toProblem(error);
  show({ kind: "problem", message, hint });
}

client.on("message", dispatch);
