import { type Remote, wrap } from "comlink";
import { InputError } from "../../src/engine/diagnostics.ts";
import type { Answer } from "./endpoint.ts";

/** Puts a question to a worker's service. */
export type Ask<Service> = <Reply>(question: (service: Remote<Service>) => Promise<Reply>) => Promise<Reply>;

/** For a worker that holds state, which is lost when it fails. */
interface Supervisor<Service> {
  /** Called for each new worker, before its first question. */
  readonly onStart: (service: Remote<Service>) => void;
  /** Called when a worker has been ended, before its open questions are rejected. */
  readonly onFailure: (reason: string) => void;
}

interface Connection<Service> {
  readonly worker: Worker;
  readonly service: Remote<Service>;
  /** Rejects each open question. Racing them against one promise of failure would keep every answer in memory. */
  readonly waiting: Set<(error: Error) => void>;
}

/**
 * A worker that starts at the first question. If it fails, open questions are rejected and the next starts another.
 * Under a `supervisor`, a question that throws counts as a failure too, since the worker's state may be half changed.
 */
export function lastingWorker<Service>(start: () => Worker, supervisor?: Supervisor<Service>): Ask<Service> {
  let current: Connection<Service> | null = null;

  function abandon(broken: Connection<Service>, reason: string): void {
    if (current !== broken) return;
    current = null;
    broken.worker.terminate();
    supervisor?.onFailure(reason);
    for (const reject of broken.waiting) reject(new Error(reason));
  }

  function connect(): Connection<Service> {
    const worker = start();
    const made: Connection<Service> = { worker, service: wrap<Service>(worker), waiting: new Set() };
    worker.addEventListener("error", ({ message }) => abandon(made, message || "the worker could not be loaded"));
    worker.addEventListener("messageerror", () => abandon(made, "the worker's answer could not be read"));
    supervisor?.onStart(made.service);
    return made;
  }

  return (question) =>
    new Promise((resolve, reject) => {
      current ??= connect();
      const asked = current;
      const fail = (error: Error): void => {
        if (supervisor) abandon(asked, error instanceof Error ? error.message : String(error));
        reject(error);
      };
      asked.waiting.add(reject);
      void question(asked.service)
        .then(resolve, fail)
        .finally(() => asked.waiting.delete(reject));
    });
}

/** A `lastingWorker` whose service gives `Answer`s. A question resolves to the value, or rejects with an `InputError`. */
export function answeringWorker<Service>(
  start: () => Worker,
): <Value>(question: (service: Remote<Service>) => Promise<Answer<Value>>) => Promise<Value> {
  const ask = lastingWorker<Service>(start);
  return async (question) => {
    const answer = await ask(question);
    if ("error" in answer) throw new InputError(answer.error);
    return answer.value;
  };
}
