import type { RunCodec } from "../../../workers/runs/run-codec.ts";
import { answeringWorker } from "../../../workers/pool/lasting-worker.ts";

/** Calls the codec's worker, starting it if need be. What it refuses is rejected with an `InputError`. */
export const askCodec = answeringWorker<RunCodec>(
  () => new Worker(new URL("../../../workers/runs/run-codec.worker.ts", import.meta.url), { type: "module" }),
);
