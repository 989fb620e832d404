import { randomUUID } from "node:crypto";
import type { ServerProfile } from "../protocol/eras.js";
import { type Fields, fieldsOf } from "../protocol/messages.js";

/** Requests with the same value here are one caller, whatever their sessions. */
export const CALLER_HEADER = "Mnemo-Caller";
export const CALLER_LEFT = "notifications/mnemo/caller_left";
/** A server's experimental capability, and the key in each call's `_meta`. */
const CALLER = "mnemo/caller";

/** Whether a server keeps its callers apart itself, given their names. */
export const wantsCallers = ({ capabilities }: ServerProfile): boolean =>
  CALLER in fieldsOf(capabilities.experimental);

export const sessionCaller = (id: string): string => `session:${id}`;

/** Who a request is from, if that outlasts the request. */
export function callerOf(headers: Fields, session?: string): string | undefined {
  const name = headers[CALLER_HEADER.toLowerCase()];
  return name ? `named:${name}` : session && sessionCaller(session);
}

/** Replaces whatever the client itself put there. */
export function withCaller(params: Fields, id: string | undefined): Fields {
  const caller = id === undefined ? { id: `call:${randomUUID()}`, once: true } : { id };
  return { ...params, _meta: { ...fieldsOf(params._meta), [CALLER]: caller } };
}
