/** Why there is no tunnel. */
export interface TunnelFault {
  kind: "not-installed" | "bad-token" | "rate-limited" | "exited" | "no-connection";
  /** cloudflared's last error message, if any. */
  detail: string;
}

/** cloudflared is connected, but sends the hostname to `service`, or nowhere if that is empty. */
interface Misrouted {
  type: "misrouted";
  service: string;
}

/** The state of cloudflared at one check. With no process, it is `unready`. */
export type TunnelObservation =
  | { type: "ready"; hostname: string }
  | { type: "unready"; detail: string }
  | { type: "ended"; fault: TunnelFault }
  | Misrouted;

export type TunnelStatus =
  | { type: "up"; hostname: string }
  /** cloudflared has lost its connection, and is trying to get it back under the same name. */
  | { type: "lost" }
  | Misrouted
  /** Without `retryMs`, trying again cannot help. */
  | { type: "down"; fault: TunnelFault; retryMs?: number };

export type TunnelEffect = { type: "launch" } | { type: "stop" } | TunnelStatus;

export interface TunnelTiming {
  /** From the first connection until the name can be expected in DNS. */
  dnsMs: number;
  /** How long cloudflared may go without a connection before it is replaced. */
  timeoutMs: number;
  /** The first wait before a restart. It doubles with each failure in a row. */
  retryMs: number;
  /** Between checks of a working tunnel. */
  pollMs: number;
}

export const TIMING: TunnelTiming = { dnsMs: 4000, timeoutMs: 30_000, retryMs: 1000, pollMs: 5000 };

const LONGEST_RETRY_MS = 120_000;
const RATE_LIMIT_RETRY_MS = 60_000;
/** A tunnel that has stayed up this long starts the back-off afresh. */
const STABLE_MS = 60_000;
const EAGER_POLL_MS = 250;

export interface TunnelState {
  phase: "waiting" | "connecting" | "settling" | "up" | "lost" | "misrouted" | "abandoned";
  /** When the phase's time is up. */
  due: number;
  failures: number;
  /** While misrouted, the wrong service that has been reported. */
  service?: string;
}

export const INITIAL: TunnelState = { phase: "waiting", due: 0, failures: 0 };

type TunnelStep = [TunnelState, ...TunnelEffect[]];

export function advance(
  state: TunnelState,
  seen: TunnelObservation,
  now: number,
  timing: TunnelTiming,
): TunnelStep {
  const isDue = now >= state.due;
  const enter = (phase: TunnelState["phase"], forMs: number, failures = state.failures): TunnelState => ({
    phase,
    due: now + forMs,
    failures,
  });
  const failures = state.phase === "up" && isDue ? 0 : state.failures;
  const fail = (fault: TunnelFault): TunnelStep => {
    if (fault.kind === "bad-token") return [enter("abandoned", 0), { type: "down", fault }, { type: "stop" }];
    const least = fault.kind === "rate-limited" ? RATE_LIMIT_RETRY_MS : 0;
    const retryMs = Math.max(least, Math.min(timing.retryMs * 2 ** failures, LONGEST_RETRY_MS));
    return [enter("waiting", retryMs, failures + 1), { type: "down", fault, retryMs }, { type: "stop" }];
  };

  if (state.phase === "abandoned") return [state];
  if (state.phase === "waiting") {
    return isDue ? [enter("connecting", timing.timeoutMs), { type: "launch" }] : [state];
  }
  if (seen.type === "ended") return fail(seen.fault);
  if (seen.type === "misrouted") {
    const { service } = seen;
    return state.service === service ? [state] : [{ ...enter("misrouted", 0, failures), service }, seen];
  }
  if (seen.type === "unready") {
    if (state.phase === "up") return [enter("lost", timing.timeoutMs, failures), { type: "lost" }];
    if (state.phase === "settling" || state.phase === "misrouted")
      return [enter("connecting", timing.timeoutMs)];
    return isDue ? fail({ kind: "no-connection", detail: seen.detail }) : [state];
  }
  if (state.phase === "connecting" || state.phase === "misrouted") return [enter("settling", timing.dnsMs)];
  if (state.phase === "up" || (state.phase === "settling" && !isDue)) return [state];
  return [enter("up", STABLE_MS), { type: "up", hostname: seen.hostname }];
}

/** How long to wait before the next check, unless cloudflared reports a change. */
export function pauseMs({ phase, due }: TunnelState, now: number, timing: TunnelTiming): number {
  if (phase === "up" || phase === "misrouted") return timing.pollMs;
  if (phase === "connecting" || phase === "lost") return Math.min(EAGER_POLL_MS, timing.pollMs);
  return Math.max(0, due - now);
}
