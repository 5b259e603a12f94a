// Joins what a backup holds with what the browser has. Where the two differ, the browser's own stays.
import type { Progress } from "../../src/engine/classroom/files/progress-json.ts";
import { type PackedRun, packRun } from "../../src/engine/runs/files/packed-run.ts";
import { unpackRun } from "../../src/engine/runs/files/unpack-run.ts";
import { defaultRunName } from "../../src/engine/runs/origin.ts";

type Work = Progress["work"][string];

/** One run with the parts of both copies, pinned if either is, and under the backup's name unless the user gave it one here. */
export function mergeRun(own: PackedRun, restored: PackedRun): PackedRun {
  const { name, circuitName, settings, pinned } = own.summary;
  const placed = defaultRunName(circuitName, settings);
  const generated = name === placed || name.startsWith(`${placed}, routed by `);
  const summary = {
    ...own.summary,
    name: generated ? restored.summary.name : name,
    pinned: pinned || restored.summary.pinned,
  };
  const run = unpackRun(own);
  return { ...packRun({ ...run, parts: { ...unpackRun(restored).parts, ...run.parts } }), summary };
}

function mergeWork(own: Work, restored: Work): Work {
  const length = Math.max(own.answers.length, own.solved.length, restored.answers.length, restored.solved.length);
  const better = Array.from({ length }, (_, screen) => {
    if (own.solved[screen]) return own;
    const begun = Object.values(own.answers[screen] ?? {}).some((entries) => [entries ?? []].flat().length > 0);
    return restored.solved[screen] || !begun ? restored : own;
  });
  return {
    ...restored,
    ...own,
    answers: better.map(({ answers }, screen) => answers[screen] ?? {}),
    solved: better.map(({ solved }, screen) => solved[screen] ?? false),
  };
}

/** Screen by screen, a solved answer goes before an unsolved one, and that before none. */
export function mergeProgress(own: Progress, restored: Progress): Progress {
  const work = { ...restored.work, ...own.work };
  for (const id of Object.keys(own.work))
    if (Object.hasOwn(restored.work, id)) work[id] = mergeWork(own.work[id], restored.work[id]);
  return { ...own, student: own.student || restored.student, work, open: { ...restored.open, ...own.open } };
}
