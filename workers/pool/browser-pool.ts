import { nextTask } from "./next-task.ts";
import { type Platform, WorkerPool } from "./worker-pool.ts";

const browser: Platform = {
  spawn(onFailure) {
    const worker = new Worker(new URL("./browser-worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("error", (event) => {
      // Unhandled, it would reach the page as a crash of the engine's own worker.
      event.preventDefault();
      onFailure(new Error(event.message));
    });
    return { endpoint: worker, terminate: () => worker.terminate() };
  },
  nextTurn: nextTask,
};

/** Every core but the engine's own. Where a worker cannot start others, the engine works alone. */
export const pool = new WorkerPool(browser, typeof Worker === "undefined" ? 0 : navigator.hardwareConcurrency - 1);
