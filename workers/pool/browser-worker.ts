import { expose } from "comlink";
import { runTaskByName } from "../../src/engine/tasks.ts";
import { sweepPoint } from "../../src/engine/runs/sweep.ts";
import { loadPlacers } from "./late-placers.ts";

expose(async (name: string, input: unknown) => {
  if (name === sweepPoint.name) await loadPlacers();
  return runTaskByName(name, input);
});
