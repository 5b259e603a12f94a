import { type Endpoint, type Remote, wrap } from "comlink";
import type { RunningTask, TaskPool } from "../../src/engine/jobs/task.ts";
import type { runTaskByName } from "../../src/engine/tasks.ts";

/** What differs between a browser and Node. */
export interface Platform {
  /** Starts a thread that exposes `runTaskByName`, and calls `onFailure` if it dies. */
  spawn(onFailure: (reason: Error) => void): { endpoint: Endpoint; terminate(): void };
  /** Resolves once waiting messages have been let in. */
  nextTurn(): Promise<void>;
}

interface Member {
  readonly run: Remote<typeof runTaskByName>;
  readonly terminate: () => void;
  /** Rejects the task that it is running; null while it is free. */
  fail: ((reason: Error) => void) | null;
}

const IDLE_MS = 15;

/** The one pool, for the browser and for Node. Workers start when first needed. */
export class WorkerPool implements TaskPool {
  private readonly platform: Platform;
  private readonly members = new Set<Member>();
  private readonly sleepers = new Set<() => void>();
  private size: number;

  /** `size` counts the threads besides the caller's. */
  constructor(platform: Platform, size: number) {
    this.platform = platform;
    this.size = size;
  }

  start(name: string, input: unknown): RunningTask | null {
    const member = [...this.members].find(({ fail }) => fail === null) ?? this.recruit();
    if (!member) return null;
    let over = false;
    const output = new Promise((resolve, reject) => {
      member.fail = reject;
      member.run(name, input).then(resolve, reject);
    }).finally(() => {
      over = true;
      member.fail = null;
      for (const wake of this.sleepers) wake();
    });
    // A busy worker hears no message, so the only way to stop it is to end it.
    return { output, abandon: () => (over ? undefined : this.dismiss(member, new Error("abandoned"))) };
  }

  async listen(idle: boolean): Promise<void> {
    if (idle) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          clearTimeout(timer);
          this.sleepers.delete(wake);
          resolve();
        };
        const timer = setTimeout(wake, IDLE_MS);
        this.sleepers.add(wake);
      });
    }
    await this.platform.nextTurn();
  }

  /** Ends the workers. Whatever they were doing is finished on the caller's thread. */
  close(): void {
    this.size = 0;
    for (const member of this.members) this.dismiss(member, new Error("closed"));
  }

  private recruit(): Member | null {
    if (this.members.size >= this.size) return null;
    const thread = this.platform.spawn((reason) => {
      if (!this.members.has(member)) return;
      // It is not replaced: what killed it, such as a lack of memory, would kill the next.
      this.size--;
      this.dismiss(member, reason);
    });
    const member: Member = { run: wrap(thread.endpoint), terminate: () => thread.terminate(), fail: null };
    this.members.add(member);
    return member;
  }

  private dismiss(member: Member, reason: Error): void {
    this.members.delete(member);
    member.terminate();
    member.fail?.(reason);
  }
}
