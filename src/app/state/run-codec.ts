import { type Remote, wrap } from "comlink";
import type { Answer, RunCodec } from "../../../workers/run-codec.ts";
import { InputError } from "../../engine/diagnostics.ts";

interface Connection {
  readonly codec: Remote<RunCodec>;
  /** Rejects if the worker dies, when its calls would wait for ever. */
  readonly failure: Promise<never>;
}

let connection: Connection | null = null;

function connect(): Connection {
  const worker = new Worker(new URL("../../../workers/run-codec.worker.ts", import.meta.url), { type: "module" });
  const failure = new Promise<never>((_, reject) => {
    worker.addEventListener("error", (event) => {
      connection = null;
      worker.terminate();
      reject(new Error(event.message || "the worker that reads and writes runs could not be loaded"));
    });
  });
  return { codec: wrap<RunCodec>(worker), failure };
}

/** Calls the codec's worker, starting it if need be. What it refuses is rejected with an `InputError`. */
export async function askCodec<Value>(question: (codec: Remote<RunCodec>) => Promise<Answer<Value>>): Promise<Value> {
  const { codec, failure } = (connection ??= connect());
  const answer = await Promise.race([question(codec), failure]);
  if ("error" in answer) throw new InputError(answer.error);
  return answer.value;
}
