import { type Remote, wrap } from "comlink";
import type { Answer, ThermalService } from "../../../../workers/thermal-service.ts";

let connection: { worker: Worker; service: Remote<ThermalService>; failed: Promise<never> } | null = null;

function connect(): NonNullable<typeof connection> {
  const worker = new Worker(new URL("../../../../workers/thermal.worker.ts", import.meta.url), { type: "module" });
  const failed = new Promise<never>((_, reject) =>
    worker.addEventListener("error", ({ message }) => {
      worker.terminate();
      if (connection?.worker === worker) connection = null;
      reject(new Error(message || "its script could not be loaded"));
    }),
  );
  return { worker, service: wrap<ThermalService>(worker), failed };
}

/** Calls the thermal worker, starting one if there is none. Never rejects: a failure is an answer too. */
export async function askSolver<Value>(
  question: (service: Remote<ThermalService>) => Promise<Answer<Value>>,
): Promise<Answer<Value>> {
  const { service, failed } = (connection ??= connect());
  try {
    return await Promise.race([question(service), failed]);
  } catch (error) {
    const message = `the thermal solver failed: ${error instanceof Error ? error.message : String(error)}`;
    return { error: { severity: "error", code: "thermal-worker", message } };
  }
}

export function cancelTransient(): void {
  void connection?.service.cancel();
}
