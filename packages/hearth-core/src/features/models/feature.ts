import { describeProviders, logInWithKey } from "@mnemo/agent";
import type { ModelInfo } from "@mnemo/ipc-protocol";
import { defineFeature } from "../../core/feature/feature.js";
import type { Frontend } from "../../core/frontends/frontends.js";
import type { Models } from "../../core/models/models.js";

/** Lists, chooses and signs in to models. */
export const models = defineFeature({
  uses: ["frontends", "home", "models", "settings"],
  start: ({ frontends, home, models, settings }) => ({
    commands: {
      models: () => models.list(),
      providers: () => ({ providers: describeProviders(home, settings.current) }),
      model({ choice }, from) {
        const model = models.choose(choice);
        frontends.send({ type: "model", model });
        void warnIfUnlisted(models, from, model);
        return model;
      },
      async login({ provider, key }) {
        const login = await logInWithKey(home, { provider, key });
        const model = models.news();
        if (model) frontends.send({ type: "model", model });
        return login;
      },
    },
  }),
});

/** Only warns, as an unlisted name may be a typo but may also be an alias that works. */
async function warnIfUnlisted(
  models: Models,
  frontend: Frontend,
  { provider, model }: ModelInfo,
): Promise<void> {
  const listed = (await models.list().catch(() => undefined))?.models ?? [];
  if (!model || listed.length === 0 || listed.some((name) => name === model || name.startsWith(`${model}:`)))
    return;
  const message = `${provider} does not list a model named ${model}. /model shows those that it has.`;
  frontend.send({ type: "notice", code: "model_unlisted", message });
}
