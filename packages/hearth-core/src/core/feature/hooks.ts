import type { Message, ReplyRequest } from "@mnemo/agent";
import type { ClientMessage, Command, CommandResults, HearthMessage, Problem } from "@mnemo/ipc-protocol";
import type { Turn } from "@mnemo/memory";
import type { Permissions, Tool } from "@mnemo/tools";
import type { Reporter } from "../conversation/reporter.js";
import type { Frontend } from "../frontends/frontends.js";
import type { ModelHooks } from "../models/models.js";
import type { CommandNamed, MessageOfType } from "../shared/wire.js";
import type { ToolHooks } from "../tools/registry.js";

type MaybePromise<T> = T | Promise<T>;

/** A command whose result is empty may return nothing. */
type HandlerResult<Result> = Result extends Record<string, never> ? MaybePromise<void> : MaybePromise<Result>;

export type CommandHandlers = {
  [Name in Command["name"]]?: (
    command: CommandNamed<Name>,
    from: Frontend,
  ) => HandlerResult<CommandResults[Name]>;
};

export type MessageHandlers = {
  [Type in ClientMessage["type"]]?: (message: MessageOfType<Type>, from: Frontend) => MaybePromise<void>;
};

/** A reply that is about to be made. */
export interface PendingReply {
  question: Turn;
  /** The turns that the model will see, ending with the question. */
  thread: readonly Turn[];
  /** False for an exchange that is kept out of memory. */
  save: boolean;
  /** The policy of the frontend that asked. */
  permissions: Permissions;
  reporter: Reporter;
  signal: AbortSignal;
}

/** What one feature adds to a request. */
export interface ContextPart {
  /** Goes at the start of the system prompt. */
  instructions?: string;
  /** Quoted data, each placed before a user's turn of the thread. */
  notes?: readonly { turnId: string; text: string }[];
  /** Quoted data for the question alone. It is asked for once the older turns are summarised, so no summary has it. */
  lastNotes?(): MaybePromise<Pick<Message, "notes" | "images">>;
  /** Tools for this reply alone. */
  tools?: readonly Tool[];
  request?: Pick<ReplyRequest, "collection" | "listServers">;
  /** Called if the reply completes. */
  onComplete?(): Promise<void>;
}

/** Who a token other than the host's belongs to. A `reply` is sent, and the connection then ends. */
export type Identity = { device: string; person?: string } | { reply: HearthMessage };

/** All the places where the core calls a running feature. Features are called in the order of their list. */
export interface Hooks extends ToolHooks, ModelHooks {
  commands?: CommandHandlers;
  messages?: MessageHandlers;

  context?(reply: PendingReply): MaybePromise<ContextPart>;
  /** Answers while no model is connected. */
  replyWithoutModel?(reply: Pick<PendingReply, "question" | "save" | "reporter">): Promise<void>;

  identify?(hello: MessageOfType<"connect">): Identity | undefined;
  /** What a frontend that joins has missed. It is sent before `ready`. */
  catchUp?(): HearthMessage[];
  /** `fresh` is false for a frontend that resumes from a cursor. */
  onJoin?(frontend: Frontend, fresh: boolean): void;
  /** A line that had this id could not be read. */
  onUnreadable?(frontend: Frontend, id: string, problem: Problem): void;
  /** A frontend has closed its sending side. The connection stays open until this resolves. */
  onInputEnd?(frontend: Frontend): MaybePromise<void>;
  /** It may be called more than once. */
  onLeave?(frontend: Frontend): void;

  /** A message that will be saved has been typed. */
  onTyped?(): void;
  onLogged?(turn: Turn): void;
  /** Turns have been removed. Whatever was kept in memory of them must go. */
  onReload?(): void;

  /** Finishes what the last run left. The hearth listens once this resolves. */
  recover?(): MaybePromise<void>;
  onListening?(): void;
  close?(): MaybePromise<void>;
}
