import { logInWithKey } from "@mnemo/agent";
import type { CommandResults, ModelInfo } from "@mnemo/ipc-protocol";
import type { ServerContext } from "../server/context.js";
import type { Frontend } from "../server/frontends.js";
import type { CommandNamed } from "../wire.js";

export function chooseModel(
  hearth: ServerContext,
  frontend: Frontend,
  { choice }: CommandNamed<"model">,
): CommandResults["model"] {
  const model = hearth.models.choose(choice);
  hearth.frontends.send({ type: "model", model });
  warnIfUnlisted(hearth, frontend, model);
  return model;
}

export async function logIn(
  { home, models, frontends }: ServerContext,
  { provider, key }: CommandNamed<"login">,
): Promise<CommandResults["login"]> {
  const login = await logInWithKey(home, { provider, key });
  const model = models.news();
  if (model) frontends.send({ type: "model", model });
  return login;
}

/** A typo looks just like an alias or a model that the server does not list, so this refuses nothing. */
async function warnIfUnlisted(
  { models }: ServerContext,
  frontend: Frontend,
  { provider, model }: ModelInfo,
): Promise<void> {
  const listed = (await models.list().catch(() => undefined))?.models ?? [];
  if (!model || listed.length === 0 || listed.some((name) => name === model || name.startsWith(`${model}:`)))
    return;
  const message = `${provider} does not list a model named ${model}. /model shows those that it has.`;
  frontend.send({ type: "notice", code: "model_unlisted", message });
}
