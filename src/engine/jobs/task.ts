import type { Job, MayWait } from "./job.ts";

/** A job that can run on another thread: its input and output are plain data, and it depends on nothing else. */
export interface Task<Input, Output, Progress> {
  /** Its key in `TASKS`. */
  readonly name: string;
  /** Must leave `input` as it found it, and yield at least once. */
  run(input: Input): Job<Progress, Output>;
}

export interface RunningTask {
  readonly output: Promise<unknown>;
  abandon(): void;
}

/** Threads besides the caller's. */
export interface TaskPool {
  /** Starts a task on a free worker, or returns null if there is none. */
  start(name: string, input: unknown): RunningTask | null;
  /** Lets messages in. When `idle`, it waits a moment for one, though never long enough to hold up a cancel. */
  listen(idle: boolean): Promise<void>;
}

/**
 * Runs a task on every input, sharing them between this thread and the pool, and returns the outputs in order: so the
 * result does not depend on the number of workers. Progress is that of the task on this thread, with `fraction`
 * covering them all. `onOutput` hears of each output as soon as there is one.
 */
export function* runTasks<Input, Output, Progress extends { readonly fraction: number }>(
  task: Task<Input, Output, Progress>,
  inputs: readonly Input[],
  pool?: TaskPool,
  onOutput?: (output: Output) => void,
): Job<Progress & MayWait, Output[]> {
  const outputs: Output[] = [];
  const waiting = [...inputs.keys()];
  // A task that failed on a worker is run here, where it either works or throws with its diagnostic whole.
  const failed: number[] = [];
  const away = new Set<RunningTask>();
  let finished = 0;
  let fraction = 0;

  const keep = (index: number, output: Output): void => {
    outputs[index] = output;
    finished++;
    onOutput?.(output);
  };
  const dispatch = (): void => {
    while (pool && waiting.length > 0) {
      const index = waiting[0];
      const running = pool.start(task.name, inputs[index]);
      if (!running) return;
      waiting.shift();
      away.add(running);
      void running.output
        .then(
          (output) => keep(index, output as Output),
          () => failed.push(index),
        )
        .then(() => away.delete(running));
    }
  };
  const report = (progress: Progress, idle: boolean): Progress & MayWait => {
    // Tasks that are away started at about the same time as this thread's, so they are taken to be as far along.
    const underWay = idle ? 0 : progress.fraction * (1 + away.size);
    fraction = Math.max(fraction, Math.min(1, (finished + underWay) / inputs.length));
    const listens = idle || (away.size > 0 && (waiting.length > 0 || onOutput !== undefined));
    return { ...progress, fraction, waitingFor: listens ? pool?.listen(idle) : undefined };
  };

  try {
    let latest: Progress | undefined;
    while (finished < inputs.length) {
      const index = failed.shift() ?? waiting.shift();
      if (index === undefined) {
        if (!latest) throw new Error(`task ${task.name} yielded no progress`);
        yield report(latest, true);
        continue;
      }
      dispatch();
      const job = task.run(inputs[index]);
      let step = job.next();
      for (; !step.done; step = job.next()) {
        yield report((latest = step.value), false);
        dispatch();
      }
      keep(index, step.value);
    }
    return outputs;
  } finally {
    for (const running of away) running.abandon();
  }
}
