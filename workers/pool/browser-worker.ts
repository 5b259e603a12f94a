import { expose } from "comlink";
import { finish } from "../../src/engine/jobs/job.ts";
import type { Task } from "../../src/engine/jobs/task.ts";
import { bisectionAttempt } from "../../src/engine/partition/search.ts";
import { annealPass } from "../../src/engine/place/anneal/passes.ts";
import { loadPlacers } from "./late-placers.ts";

/** The tasks of a first placement. The others are fetched when one of them is first asked for. */
const FIRST_TASKS: readonly Task<unknown, unknown, unknown>[] = [annealPass, bisectionAttempt];

expose(async (name: string, input: unknown) => {
  const task = FIRST_TASKS.find((candidate) => candidate.name === name);
  if (task) return finish(task.run(input));
  const [{ runTaskByName }] = await Promise.all([import("../../src/engine/tasks.ts"), loadPlacers()]);
  return runTaskByName(name, input);
});
