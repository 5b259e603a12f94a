// What the user keeps in place is part of the request that opened the circuit. The engine marks the netlist with it, so
// Place, the flow, Optimise and the board all get the same circuit.
import { loadRun, usePlacedRun } from "../runs/saved-runs.ts";
import { changeKept, currentRequest, useDesign } from "../state/design.ts";
import { ask } from "../state/engine.ts";
import { startRun, useRun } from "../state/run.ts";
import { select, useSelection } from "../place/inspect/selection.ts";
import { carryMoves } from "../place/stage/hand-edit.ts";
import { isRepeatable } from "../../engine/place/score/verdict.ts";
import { storedFigures } from "../../engine/runs/figures-part.ts";

const NOTHING: readonly string[] = [];

const keptNow = (): readonly string[] => currentRequest(useDesign.getState())?.keep ?? NOTHING;

/** The names and patterns that the user has asked to keep. */
export const useKept = (): readonly string[] => useDesign((state) => currentRequest(state)?.keep ?? NOTHING);

/** Opens the circuit with other patterns, and brings the run in Place up to date. What is inspected or moved by hand stays. */
async function apply(change: (patterns: readonly string[]) => readonly string[]): Promise<void> {
  const { run } = useRun.getState();
  const { runId, savedId } = usePlacedRun.getState();
  // A goal that gives the period no weight places alike whatever is kept, so its result is only measured again.
  const unaffected =
    run?.id === runId &&
    (!isRepeatable(run.settings) || run.settings.methodOptions.periodWeight === 0) &&
    savedId !== null;
  const placed = unaffected ? await loadRun(savedId).catch(() => undefined) : undefined;
  const inspected = useSelection.getState().trail.at(-1);
  const restoreMoves = carryMoves();
  await changeKept(change(keptNow()), () => {
    const figures = placed && storedFigures(placed.parts);
    startRun({ settings: run?.settings, slots: placed?.slots, history: placed?.parts.history, figures });
    if (inspected) select(inspected, true);
    void restoreMoves();
  });
}

/** Keeps what a name or pattern matches. Resolves to what is wrong with it, and then changes nothing, or to null. */
export async function keep(pattern: string): Promise<string | null> {
  const problem = await ask((engine) => engine.keepProblem(pattern));
  if (!problem && !keptNow().includes(pattern)) await apply((kept) => [...new Set([...kept, pattern])]);
  return problem;
}

/** Takes patterns back. */
export function release(patterns: readonly string[]): Promise<void> {
  return apply((kept) => kept.filter((pattern) => !patterns.includes(pattern)));
}
