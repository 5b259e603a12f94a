import type { RunOrigin } from "../src/engine/runs/run.ts";
import type { OpenRequest } from "./protocol.ts";

/** What a run records of the request that opened its circuit. */
export function originOf({ source, top, sweep, activity }: OpenRequest): RunOrigin {
  return {
    source: source.kind === "sample" ? source : { kind: "files", names: source.files.map(({ name }) => name) },
    top,
    sweep,
    inputProbability: activity.inputProbability,
    inputs: [...activity.inputs],
    activityFile: activity.table?.name,
  };
}
