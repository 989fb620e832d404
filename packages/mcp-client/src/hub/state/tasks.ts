import { randomUUID } from "node:crypto";
import type { CallContext } from "@mnemo/tools";
import type { CallToolResult } from "@modelcontextprotocol/client";
import type { HubLimits } from "../options.js";
import { asFailure, asJson } from "../results.js";
import { type ActivityFeed, now } from "./activity.js";

export interface HubTask {
  taskId: string;
  server: string;
  toolName: string;
  status: "working" | "completed" | "failed" | "cancelled";
  createdAt: string;
  lastUpdatedAt: string;
  progress?: Parameters<CallContext["progress"]>[0];
  result?: CallToolResult;
}

export type TaskWork = (signal: AbortSignal, progress: CallContext["progress"]) => Promise<CallToolResult>;

interface RunningCall {
  server: string;
  controller: AbortController;
  /** Stops waiting for it, and hands the caller a task. */
  detach(): void;
}

/** One caller's calls. One that is slow, or needs the caller's answer, goes on as a task. */
export class HubTasks {
  readonly #running = new Set<RunningCall>();
  readonly #tasks = new Map<string, { task: HubTask; controller: AbortController; characters: number }>();

  constructor(
    private readonly activity: ActivityFeed,
    private readonly limits: HubLimits,
  ) {}

  get busy(): boolean {
    return this.#running.size > 0;
  }

  run(
    server: string,
    toolName: string,
    waitMs: number,
    signal: AbortSignal,
    work: TaskWork,
  ): Promise<CallToolResult> {
    return new Promise((resolve) => {
      signal.throwIfAborted();
      if (this.#running.size >= this.limits.hub_calls)
        throw new Error(
          `You have ${this.limits.hub_calls} calls running, which is the limit (hub_calls). Wait, or cancel a task.`,
        );
      const began = Date.now();
      const controller = new AbortController();
      const cancel = (): void => controller.abort(signal.reason);
      const stopWaiting = (): void => {
        clearTimeout(timer);
        signal.removeEventListener("abort", cancel);
      };
      let task: HubTask | undefined;
      let progress: HubTask["progress"];
      const detach = (): void => {
        if (task) return;
        stopWaiting();
        const times = { createdAt: new Date(began).toISOString(), lastUpdatedAt: now() };
        task = { taskId: randomUUID(), server, toolName, status: "working", ...times, progress };
        this.#tasks.set(task.taskId, { task, controller, characters: 0 });
        resolve(asJson({ ...task, next: "It goes on as a task. Call await_activity, then get_task." }));
      };
      const timer = setTimeout(detach, waitMs);
      const running = { server, controller, detach };
      this.#running.add(running);
      signal.addEventListener("abort", cancel);
      // A quick answer could beat even a timer of no length.
      if (waitMs === 0) detach();
      void work(controller.signal, (update) => {
        progress = update;
        if (task) Object.assign(task, { progress, lastUpdatedAt: now() });
      })
        .catch(asFailure)
        .then((result) => {
          stopWaiting();
          this.#running.delete(running);
          if (task) this.#end(task.taskId, result.isError ? "failed" : "completed", result);
          else resolve(result);
        });
    });
  }

  /** If a server's request stays unanswered, its calls become tasks: a caller that waits for one cannot answer. */
  async whileAsked<Response>(server: string, asking: Promise<Response>): Promise<Response> {
    const timer = setTimeout(() => {
      for (const running of this.#running) if (running.server === server) running.detach();
    }, this.limits.blockedMs);
    return asking.finally(() => clearTimeout(timer));
  }

  /** Without their results. */
  list(): HubTask[] {
    return [...this.#tasks.values()].map(({ task: { result: _result, ...task } }) => task);
  }

  get(id: string): HubTask {
    const found = this.#tasks.get(id);
    if (!found) throw new Error(`There is no task ${id}. See list_tasks.`);
    return found.task;
  }

  cancel(id: string): HubTask {
    const task = this.get(id);
    if (task.status !== "working") throw new Error(`That task has already ended, as ${task.status}.`);
    this.#tasks.get(id)?.controller.abort();
    this.#end(id, "cancelled");
    return task;
  }

  close(): void {
    for (const { controller } of this.#running) controller.abort();
  }

  #end(taskId: string, status: HubTask["status"], result?: CallToolResult): void {
    const entry = this.#tasks.get(taskId);
    if (entry?.task.status !== "working") return;
    Object.assign(entry.task, { status, result, lastUpdatedAt: now() });
    // Reinserted at the end of the map, so that the tasks that ended first are dropped first.
    this.#tasks.delete(taskId);
    this.#tasks.set(taskId, entry);
    entry.characters = JSON.stringify(result ?? "").length;
    const others = [...this.#tasks.values()].filter(
      (other) => other !== entry && other.task.status !== "working",
    );
    let room = this.limits.hub_result_characters - entry.characters;
    for (const [index, { task, characters }] of others.reverse().entries()) {
      room -= characters;
      if (room < 0 || index + 1 >= this.limits.hub_ended_tasks) this.#tasks.delete(task.taskId);
    }
    this.activity.recordEvent(`task_${status}`, entry.task.server, { taskId });
  }
}
