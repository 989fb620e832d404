import { MnemoError, type Settings } from "@mnemo/home";
import * as z from "zod";
import { Failure } from "./failure/failure.js";
import { resolveModel } from "./providers.js";
import type { ModelTarget, VoiceSecret } from "./types.js";

const LIFE_SECONDS = 300;

const minted = z.object({ value: z.string().min(1), expires_at: z.number() });

/** Asks xAI for a short-lived secret that opens a realtime socket, whichever provider answers text. */
export async function mintVoiceSecret(settings: Settings, signal: AbortSignal): Promise<VoiceSecret> {
  const target = voiceTarget(settings);
  const [{ withEachAccount }, { requestJson }] = await Promise.all([
    import("./accounts/each-account.js"),
    import("./http/request.js"),
  ]);
  return withEachAccount(target, signal, async (asked, signal) => {
    const body = { expires_after: { seconds: LIFE_SECONDS } };
    const secret = minted.safeParse(
      await requestJson(asked, { method: "POST", path: "/realtime/client_secrets", body, signal }),
    );
    if (!secret.success) throw new Failure("bad_response", "it is not a voice secret");
    const url = `${target.baseUrl.replace(/^http/, "ws")}/realtime?model=${encodeURIComponent(target.model)}`;
    return { token: secret.data.value, expiresAt: secret.data.expires_at, url };
  });
}

function voiceTarget(settings: Settings): ModelTarget {
  try {
    // Only provider `none` resolves to nothing.
    return resolveModel(settings, { provider: "xai", model: settings.voice.model }) as ModelTarget;
  } catch (error) {
    if (!(error instanceof MnemoError && error.code === "missing_key")) throw error;
    throw new MnemoError("Voice needs an xAI key, and the hearth has none.", {
      code: "voice_no_key",
      hint: `${error.hint} Typing works without it.`,
    });
  }
}
