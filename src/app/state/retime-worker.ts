import { type Remote, wrap } from "comlink";
import type { Refusal } from "../../../workers/protocol.ts";
import type { retimeService } from "../../../workers/retime/service.ts";

export type Retimer = Remote<typeof retimeService>;

/** Puts one question to a new worker. Never rejects: if the worker fails or `signal` ends it, that is a refusal. */
export function askRetimer<Answer>(
  question: (retimer: Retimer) => Promise<Answer>,
  signal?: AbortSignal,
): Promise<Answer | Refusal> {
  const worker = new Worker(new URL("../../../workers/retime.worker.ts", import.meta.url), { type: "module" });
  return new Promise<Answer | Refusal>((resolve) => {
    const refuse = (message: string): void =>
      resolve({ error: { severity: "error", code: "worker-stopped", message } });
    signal?.addEventListener("abort", () => refuse("it was cancelled"));
    worker.addEventListener("error", (event) => refuse(event.message || "the worker could not be loaded"));
    question(wrap<typeof retimeService>(worker)).then(resolve, (error: unknown) => refuse(String(error)));
  }).finally(() => worker.terminate());
}
