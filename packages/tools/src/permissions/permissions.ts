import { isDeepStrictEqual } from "node:util";
import { type Home, knownSecrets, Redactor, type Settings } from "@mnemo/home";
import type { AuditLog } from "../audit/log.js";
import type { Forbids, Tool, ToolResult } from "../tool.js";
import { approvalFor } from "./approval.js";
import { decide, type PermissionMode, type RuleOutcome, reaches } from "./decide.js";
import { type GuardContext, guardCall } from "./guard.js";
import { fireHooks, type HookEvent } from "./hooks.js";
import { foldName, type PermissionRule, parseRule, type Subject } from "./rule.js";
import { savedRules, saveRule } from "./saved.js";
import { pathSubject, subjectOf, WHOLE_TOOL } from "./subject.js";
import { SuppliedUrls } from "./supplied-urls.js";
import {
  type CallSource,
  isYes,
  type JudgedCall,
  type JudgeOptions,
  refusal,
  type Verdict,
} from "./verdict.js";

/** From flags. The mode replaces that of the settings, and the rules add to theirs. */
export interface PermissionOverrides {
  mode?: PermissionMode | undefined;
  allow?: readonly string[] | undefined;
  deny?: readonly string[] | undefined;
}

export interface PermissionsOptions {
  home: Home;
  /** Asked for every call. While it throws, no call runs. */
  settings: () => Settings;
  audit: AuditLog;
  overrides?: PermissionOverrides | undefined;
  /** For what hooks and the user are shown. By default it knows the secrets of the home folder. */
  redactor?: () => Redactor;
}

type PermissionSettings = Settings["permissions"];

/** Applies the user's mode, rules and hooks to tool calls. An answer of "for this session" lasts as long as this object. */
export class Permissions {
  readonly #options: PermissionsOptions;
  #session = new Set<string>();
  #urls = new SuppliedUrls();
  readonly #parsed = new Map<string, PermissionRule>();
  /** Allowed calls that have not ended. */
  #running = new Set<JudgedCall>();
  #mode: PermissionMode | undefined;
  #outer: Permissions | undefined;
  /** As of the latest call. Looking at the settings' files is most of what the policy costs, so a call does it once. */
  #hooks: Settings["hooks"] = [];

  /** Throws `bad_rule` for an override that is not a rule. */
  constructor(options: PermissionsOptions) {
    this.#options = options;
    this.#mode = options.overrides?.mode;
    this.#parse([...(options.overrides?.allow ?? []), ...this.#denials([])]);
  }

  get mode(): PermissionMode {
    return this.#mode ?? this.#outer?.mode ?? this.#options.settings().permissions.mode;
  }

  setMode(mode: PermissionMode): void {
    this.#mode = this.#outer ? undefined : mode;
    this.#outer?.setMode(mode);
  }

  /** This policy under one caller's flags. The session is shared, and `setMode` on the result ends the flag's mode. */
  within({ mode, allow = [], deny = [] }: PermissionOverrides): Permissions {
    const own = this.#options.overrides;
    const overrides = {
      mode,
      allow: [...(own?.allow ?? []), ...allow],
      deny: [...(own?.deny ?? []), ...deny],
    };
    const inner = new Permissions({ ...this.#options, overrides });
    inner.#outer = this;
    inner.#session = this.#session;
    inner.#urls = this.#urls;
    inner.#running = this.#running;
    return inner;
  }

  describe(): { mode: PermissionMode; allow: string[]; deny: string[]; session: string[] } {
    const { allow, deny } = this.#options.settings().permissions;
    return {
      mode: this.mode,
      allow: [...this.#grants(allow), ...savedRules(this.#options.home)],
      deny: this.#denials(deny),
      session: [...this.#session],
    };
  }

  /** Notes the URLs in a message that the user wrote. A remembered approval of a host covers those URLs. */
  noteUserText(text: string): void {
    this.#urls.fromUser(text);
  }

  /** Returns a test against the deny rules, for one call or message. It reads the rules when first used. */
  forbidding(): Forbids {
    const { home, settings } = this.#options;
    let rules: PermissionRule[] | undefined;
    return (tool, subject) => {
      rules ??= this.#parse(this.#denials(settings().permissions.deny));
      const target = subject === undefined ? WHOLE_TOOL : pathSubject(subject, home);
      return rules.some((rule) => reaches(rule, foldName(tool), target) !== "no");
    };
  }

  /** Runs a tool if it may run, with hooks and audit. Never rejects: a denial is a result for the model. */
  guard(tool: Tool, args: unknown, context: GuardContext): Promise<ToolResult> {
    const state = { permissions: this, audit: this.#options.audit, running: this.#running, urls: this.#urls };
    return guardCall(state, tool, args, context);
  }

  /**
   * @internal
   * The first half of `guard`, for a caller that runs and audits the call itself: deny rules, hooks, and then
   * `judge`, which another process may stand in for.
   */
  async authorize(
    call: JudgedCall,
    source: CallSource,
    remoteJudge?: (call: JudgedCall) => Promise<Verdict>,
  ): Promise<Verdict> {
    const { hooks, permissions: rules } = this.#options.settings();
    this.#hooks = hooks;
    const judge = remoteJudge ?? (() => this.#judge(call, source, rules));
    if (hooks.length === 0) return judge(call);
    const ruling = this.#decide(call, await subjectOf(call.action, this.#options.home), rules);
    const objection =
      ruling.verdict === "deny" ? undefined : await this.#fire({ event: "before" }, call, source);
    const verdict: Verdict =
      objection === undefined
        ? await judge(call)
        : { allowed: false, decision: "hook", reason: `Denied by one of the user's hooks: ${objection}` };
    if (!verdict.allowed) {
      await this.#fire({ event: "denied", decision: verdict.decision, reason: verdict.reason }, call, source);
    }
    return verdict;
  }

  /** @internal The second half. Resolves to what the model is told in place of the result, if a hook withholds it. */
  async review(call: JudgedCall, result: ToolResult, source: CallSource): Promise<string | undefined> {
    const objection = await this.#fire(
      { event: result.isError ? "failure" : "after", result: result.text },
      call,
      source,
    );
    return objection && `The call ran, but one of the user's hooks withheld its result: ${objection}`;
  }

  /** Applies the mode and the rules, and asks the user if they leave it open. */
  async judge(call: JudgedCall, source: CallSource, options: JudgeOptions = {}): Promise<Verdict> {
    return this.#judge(call, source, this.#options.settings().permissions, options);
  }

  async #judge(
    call: JudgedCall,
    source: CallSource,
    rules: PermissionSettings,
    { wary = false, step = false }: JudgeOptions = {},
  ): Promise<Verdict> {
    const { home } = this.#options;
    const subject = await subjectOf(call.action, home);
    const ruling = this.#decide(call, subject, rules, wary);
    if (ruling.verdict === "deny") return refusal(ruling.by, ruling.rule);
    if (ruling.verdict === "allow") return { allowed: true, decision: ruling.by, rule: ruling.rule };

    const { suspect, composed } = ruling;
    const about = { origin: source.origin, suspect, composed, step, redactor: this.#redactor() };
    const approval = approvalFor(call, subject, about);
    const consent = await source.user.approve(approval, source.signal);
    if (!isYes(consent)) return refusal(consent);
    // The mode or the rules may have changed while the question was open.
    const now = this.#decide(call, subject, this.#options.settings().permissions, wary);
    if (now.verdict === "deny") return refusal(now.by, now.rule);
    const { rule } = approval;
    if (consent === "once" || rule === undefined) return { allowed: true, decision: "once" };
    if (consent === "always") await saveRule(home, rule);
    else this.#session.add(rule);
    return { allowed: true, decision: consent, rule };
  }

  /** Whether a call that reached a gateway is one that `guard` has allowed and is running. It is true once for each call. */
  vouchesFor({ tool, arguments: args }: JudgedCall): boolean {
    for (const call of this.#running) {
      const same = foldName(call.tool) === foldName(tool) && isDeepStrictEqual(call.arguments, args);
      if (same) return this.#running.delete(call);
    }
    return false;
  }

  #decide(call: JudgedCall, subject: Subject, rules: PermissionSettings, wary = false): RuleOutcome {
    const { allow, deny, mode: configured } = rules;
    const mode = this.#mode ?? this.#outer?.mode ?? configured;
    const policy = {
      mode: wary && mode === "auto" ? "ask" : mode,
      deny: this.#parse(this.#denials(deny)),
      allow: () => this.#parse(this.#grants(allow)),
      remembered: () => this.#parse([...savedRules(this.#options.home), ...this.#session]),
      supplied: (url: string) => this.#urls.has(url),
    };
    return decide(policy, call.tool, call.action, subject);
  }

  #grants(configured: string[]): string[] {
    return [...(this.#options.overrides?.allow ?? []), ...configured];
  }

  #denials(configured: string[]): string[] {
    return [...(this.#options.overrides?.deny ?? []), ...configured];
  }

  #parse(texts: string[]): PermissionRule[] {
    return texts.map((text) => {
      const rule = this.#parsed.get(text) ?? parseRule(text);
      this.#parsed.set(text, rule);
      return rule;
    });
  }

  #fire(happening: HookEvent, call: JudgedCall, source: CallSource): Promise<string | undefined> {
    const { home } = this.#options;
    return fireHooks({ hooks: this.#hooks, home, redactor: () => this.#redactor() }, happening, call, source);
  }

  #redactor(): Redactor {
    const { home, settings, redactor } = this.#options;
    return redactor?.() ?? new Redactor(knownSecrets(home, settings()));
  }
}
