import type { Remote } from "comlink";
import type { Answer } from "../../../../workers/pool/endpoint.ts";
import type { ThermalService } from "../../../../workers/thermal/service.ts";
import { lastingWorker } from "../../../../workers/pool/lasting-worker.ts";

const ask = lastingWorker<ThermalService>(
  () => new Worker(new URL("../../../../workers/thermal/thermal.worker.ts", import.meta.url), { type: "module" }),
);

/** Calls the thermal worker, starting one if there is none. Never rejects: a failure is an answer too. */
export async function askSolver<Value>(
  question: (service: Remote<ThermalService>) => Promise<Answer<Value>>,
): Promise<Answer<Value>> {
  try {
    return await ask(question);
  } catch (error) {
    const message = `the thermal solver failed: ${error instanceof Error ? error.message : String(error)}`;
    return { error: { severity: "error", code: "thermal-worker", message } };
  }
}

export function cancelTransient(): void {
  // A worker that has failed has nothing left to cancel.
  ask((service) => service.cancel()).catch(() => {});
}
