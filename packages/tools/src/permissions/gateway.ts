import { type Home, type LiveSettings, toMnemoError } from "@mnemo/home";
import * as z from "zod";
import type { AuditedCall, AuditLog } from "../audit/log.js";
import type { Forbids } from "../tool.js";
import { nobody } from "../user.js";
import { confirmWithHearth, type HearthJudge, isSettledDenial } from "./hearth.js";
import { Permissions } from "./permissions.js";
import { checkReadable } from "./resource.js";
import type { JudgedCall, Verdict } from "./verdict.js";

const NO_HEARTH =
  "Denied. This call needs the user's approval, and no hearth could be reached to ask for it. " +
  "The user can open `mnemo`, add an allow rule, or start this gateway with --permission-mode auto.";

/** What a process that serves tools outside the hearth draws on. */
export interface ServingContext {
  home: Home;
  live: LiveSettings;
  audit: AuditLog;
  hearth: HearthJudge;
}

type ListName = "list_resources" | "list_resource_templates" | "list_prompts";

/** `review` sees how an allowed call ended. A text that it resolves to is sent in place of the result. */
type Authorization = Partial<Pick<Verdict, "decision" | "rule">> &
  (
    | { allowed: true; review?(result: { text: string; isError: boolean }): Promise<string | undefined> }
    | { allowed: false; reason: string }
  );

/** The callbacks by which `@mnemo/mcp-gateway` has calls judged and audited. */
export interface GatewayPolicy {
  /**
   * Asked before each tool call that the gateway offers, and before any other request but a list or a task's follow-up.
   * Such a request has its `method`, and its `tool` is `read_resource`, `subscribe_resource`, `get_prompt`,
   * `complete_argument` or, for an unknown method, `mcp_request`. The signal aborts when the caller gives up.
   */
  authorize(call: {
    tool: string;
    arguments: unknown;
    method?: string;
    signal: AbortSignal;
  }): Promise<Authorization>;
  /** While it is true of a list, callers are given that list empty. */
  hides(list: ListName): boolean;
  /** Asked before `authorize`. While it is true a call skips that, and costs nothing more. */
  waived(): boolean;
  /** False if `authorize` never asks a person, so that going public still gets its warning. */
  asks: boolean;
  /** Told of each call that `authorize` covers as it ends, and also once it has run for a second. Secrets are removed. */
  audit(record: Omit<AuditedCall, "server" | "origin">): void;
}

/** Puts a gateway's calls to the user's policy. Rules and hooks apply here, and the hearth does any asking. */
export function gatewayPolicy(
  { home, live, audit, hearth }: ServingContext,
  label: string,
  mode: "ask" | "auto",
): GatewayPolicy {
  const settings = () => live.lastGood;
  const permissions = new Permissions({ home, settings, audit, redactor: () => live.redactor });
  return {
    asks: mode === "ask",
    waived() {
      const { permissions: policy, hooks } = settings();
      return mode === "auto" && policy.mode !== "plan" && policy.deny.length + hooks.length === 0;
    },
    hides(list) {
      const forbids = permissions.forbidding();
      return forbids(`${label}__${list}`) || forbids(list, label);
    },
    async authorize({ tool, arguments: args = {}, method, signal }) {
      permissions.setMode(settings().permissions.mode === "plan" ? "plan" : mode);
      const source = { origin: "gateway", user: nobody, signal } as const;
      const call = method ? requestAt(label, tool, args) : toolCallAt(label, tool, args);
      const arrived = {
        server: label,
        tool,
        arguments: JSON.stringify(call.arguments),
        ...(method && { action: call.action }),
      };
      if (settings().hooks.length > 0) {
        // The hearth has asked about its own call, and runs the hooks for it.
        if (!isSettledDenial(await permissions.judge(call, source)) && (await hearth.isOwn(arrived)))
          return { allowed: true, decision: "hearth" };
      }
      const verdict = await permissions.authorize(call, source, async () => {
        const alone = await permissions.judge(call, source);
        if (isSettledDenial(alone)) return alone;
        const forbidden = method && forbiddenContent(label, args, permissions.forbidding());
        if (forbidden) return { allowed: false, decision: "rule", reason: forbidden };
        if (mode === "auto") return alone;
        return confirmWithHearth(alone, () => hearth.authorize(arrived, signal), NO_HEARTH);
      });
      return verdict.allowed
        ? { ...verdict, review: (result) => permissions.review(call, result, source) }
        : verdict;
    },
    audit(call) {
      const decision = call.decision ?? (call.outcome === "denied" ? "unlisted" : undefined);
      audit.record({ ...call, server: label, origin: "gateway", decision });
    },
  };
}

const toolCallAt = (label: string, tool: string, args: unknown): JudgedCall => ({
  tool: `${label}__${tool}`,
  server: label,
  arguments: args,
  action: { effect: "change" },
});

/** A request for a resource or a prompt. It has the name and arguments that the hearth and the hub give it. */
const requestAt = (label: string, name: string, args: unknown): JudgedCall => ({
  tool: name,
  server: label,
  arguments: Object.assign({ server: label }, args),
  action: { effect: "change", subject: label, alias: `${label}__${name}` },
});

const targetSchema = z.object({
  uri: z.string().optional(),
  ref: z.object({ type: z.unknown().optional(), uri: z.string().optional() }).optional().catch(undefined),
});

/** Why not, if a deny rule covers the resource or prompt that a request reads, watches or completes. */
function forbiddenContent(label: string, args: unknown, forbids: Forbids): string | undefined {
  const { ref, uri = ref?.uri } = targetSchema.parse(args);
  if (ref?.type === "ref/prompt" && (forbids("get_prompt", label) || forbids(`${label}__get_prompt`)))
    return "Denied. The user's rules forbid this server's prompts.";
  try {
    if (uri !== undefined) checkReadable(label, uri, forbids);
    return undefined;
  } catch (error) {
    return toMnemoError(error).message;
  }
}
