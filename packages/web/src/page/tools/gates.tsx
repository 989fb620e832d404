import type { RecipeGate } from "@mnemo/ipc-protocol";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { chat } from "../app/hearth.js";
import { href, route } from "../app/route.js";

const NONE: readonly RecipeGate[] = [];

/** The gates at which recipes wait for the user's decision. */
export const gates = computed(() => (chat.value.connection === "connected" ? chat.value.gates : NONE));

export function GateBanner(): JSX.Element | null {
  const [first, second] = gates.value;
  const { pane, params } = route.value;
  if (!first || (pane === "tools" && params.get("tab") === "recipes")) return null;
  return (
    <p class="banner" role="alert">
      {second ? `${gates.value.length} recipes are` : `The recipe ${first.recipe} is`} waiting for you.{" "}
      <a href={href("tools", { tab: "recipes" })}>Review {second ? "them" : "it"}</a>
    </p>
  );
}
