import { within } from "@mnemo/mcp-client/internal/light";
import type { DiskFullRetry } from "../disk-full.js";
import { type Cloudflared, type CloudflaredOptions, launchCloudflared } from "./cloudflared.js";
import { advance, INITIAL, pauseMs, TIMING, type TunnelStatus, type TunnelTiming } from "./machine.js";

export interface TunnelOptions extends CloudflaredOptions {
  timing?: Partial<TunnelTiming> | undefined;
  /** Each call is awaited before the next. */
  onStatus(status: TunnelStatus): Promise<void>;
  retryIfDiskFull: DiskFullRetry;
  signal: AbortSignal;
}

/** Keeps one cloudflared running until `signal` aborts or trying again cannot help. None runs once this settles. */
export async function superviseTunnel(options: TunnelOptions): Promise<void> {
  const { signal } = options;
  const timing = { ...TIMING, ...options.timing };
  let state = INITIAL;
  let cloudflared: Cloudflared | undefined;
  let wake = (): void => {};
  const onChange = (): void => wake();

  signal.addEventListener("abort", onChange);
  try {
    while (!signal.aborted && state.phase !== "abandoned") {
      // Made before the check, so that a change during it is not missed.
      const woken = new Promise<void>((resolve) => {
        wake = resolve;
      });
      const seen = (await cloudflared?.observe()) ?? { type: "unready", detail: "" };
      if (signal.aborted) break;
      const [next, ...effects] = advance(state, seen, performance.now(), timing);
      state = next;
      for (const effect of effects) {
        if (effect.type === "launch")
          cloudflared = await options.retryIfDiskFull(() => launchCloudflared(options, onChange));
        else if (effect.type === "stop") await cloudflared?.stop();
        else await options.onStatus(effect);
      }
      await within(pauseMs(state, performance.now(), timing), woken);
    }
  } finally {
    signal.removeEventListener("abort", onChange);
    await cloudflared?.stop();
  }
}
