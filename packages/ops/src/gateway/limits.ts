import type { Settings } from "@mnemo/home";
import type { GatewayLimits } from "@mnemo/mcp-gateway";

const inMs = (seconds: number | undefined): number | undefined => seconds && seconds * 1000;

/** What `[limits]` leaves unset keeps the library's default. */
export const gatewayLimits = ({ limits }: Settings): Partial<GatewayLimits> => ({
  bodyBytes: limits.gateway_body_bytes,
  replyBytes: limits.gateway_reply_bytes,
  nesting: limits.gateway_nesting,
  jsonParts: limits.gateway_json_parts,
  calls: limits.gateway_calls,
  sessions: limits.gateway_sessions,
  isolatedSessions: limits.gateway_isolated_sessions,
  subscriptions: limits.gateway_subscriptions,
  startMs: inMs(limits.gateway_start_seconds),
  inputMs: inMs(limits.gateway_input_seconds),
  sessionIdleMs: inMs(limits.gateway_session_idle_seconds),
  sessionLifeMs: inMs(limits.gateway_session_life_seconds),
});
