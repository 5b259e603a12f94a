import { Play } from "lucide-react";
import type { ReactNode } from "react";
import { useDesign } from "../../state/design.ts";
import { useGraphFile } from "../../state/graph-file.ts";
import { useRouted } from "../../state/routed.ts";
import { isActive, startRun, useRun } from "../../state/run.ts";
import { showWorkspace } from "../../state/workspace.ts";
import { Button } from "../../ui/button.tsx";
import { Progress } from "../../ui/progress.tsx";
import { finishedRun } from "../subject.ts";
import { retime, retiming } from "./actions.ts";
import { covers } from "./aims.ts";
import { type Plan, usePlan } from "./plan.ts";

const settingsKey = ({ method, methodOptions, model, wires, keep }: Plan): string =>
  JSON.stringify([method.id, methodOptions, model, wires, keep]);

/** Why the circuit cannot be retimed yet, if it cannot. */
function useObstacle({ aims, method, wires, problems }: Plan): ReactNode {
  const { file } = useGraphFile();
  const { open, opening } = useDesign();
  const placed = useRun((state) => finishedRun(state) !== null);
  const routed = useRouted((state) => state.routed !== null);
  const placing = useRun(isActive);
  const uncovered = aims.filter((aim) => !covers(method, aim));
  if (uncovered.length > 0) {
    const mix = [...uncovered, ...aims.slice(-1)].map(({ label }) => label.toLowerCase());
    return <p className="problem">No method covers {mix.join(" together with ")}. Untick one.</p>;
  }
  if (problems.length > 0) return <p className="problem">Correct “{problems[0].label}” to retime.</p>;
  if (file) return null;
  if (!open || opening) return <p className="note">Waiting for a circuit.</p>;
  if (!open.summary.hasLogic) return <p className="note">A hypergraph has no gates or registers to retime.</p>;
  if (wires === "routed" && placed && !routed)
    return <Button onClick={() => showWorkspace("route")}>Route it first</Button>;
  if (!wires || placed) return null;
  if (placing) return <p className="note">Waiting for the run in Place, which gives the wires their lengths.</p>;
  return <Button onClick={() => startRun()}>Place it first, for its wires</Button>;
}

/** The Retime button, with its progress or whatever stands in its way. */
export function RunPanel(): ReactNode {
  const plan = usePlan();
  const { progress, outcome } = retiming.useState();
  const obstacle = useObstacle(plan);
  const changed = outcome !== null && !progress && settingsKey(outcome.plan) !== settingsKey(plan);
  return (
    <section className="run-controls" aria-label="Run retiming">
      {obstacle ?? (changed && <p className="note">Settings changed. Retime to apply them.</p>)}
      {plan.aims.every((aim) => covers(plan.method, aim)) && (
        <p className="note">
          Method: <b>{plan.method.label}</b> <code>{plan.method.id}</code>
        </p>
      )}
      {progress ? (
        <Progress {...progress} onCancel={retiming.cancel} />
      ) : (
        <Button
          data-closes-sheet
          variant="primary"
          icon={Play}
          disabled={obstacle !== null}
          onClick={() => void retime()}
        >
          Retime
        </Button>
      )}
    </section>
  );
}
