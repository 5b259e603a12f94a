import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { useSavedRuns } from "../runs/run-store.ts";
import { useDesign } from "../state/design.ts";
import { useGraphFile } from "../state/graph-file.ts";
import { useRouted } from "../state/routed.ts";
import { useRun } from "../state/run.ts";
import { showWorkspace, type Step, useLaterSteps, useWorkspace, viewIn } from "../state/workspace.ts";
import { formatCount } from "../ui/format.ts";
import { Hint } from "../ui/hint.tsx";
import { WORKSPACES } from "./workspaces.ts";

const DONE = "Done";
const READY = "Ready";
const WORKING = "Working…";
const NEEDS_CIRCUIT = "Needs a circuit";

function usePlaceStatus(): string {
  const status = useRun(({ run }) => run?.status);
  const { open, opening } = useDesign();
  if (opening || status === "running") return WORKING;
  if (!open) return NEEDS_CIRCUIT;
  if (status === "paused") return "Paused";
  if (status === "failed") return "Failed";
  return status === "finished" ? DONE : READY;
}

const ROWS_STATUSES = {
  ready: READY,
  running: WORKING,
  paused: "Paused",
  cancelled: READY,
  failed: "Failed",
  illegal: "Illegal",
  finished: DONE,
};

function useRowsStatus(): string {
  const status = useLaterSteps(({ rows }) => rows);
  return status === null ? "Optional" : ROWS_STATUSES[status];
}

function useRouteStatus(): string {
  const placed = useRun(({ run }) => run?.status === "finished");
  const working = useRouted(({ progress }) => progress !== null);
  const routed = useRouted((state) => state.routed !== null);
  if (!placed) return "Needs a placement";
  if (working) return WORKING;
  return routed ? DONE : READY;
}

function useRetimeStatus(): string {
  const { retiming, retimed } = useLaterSteps();
  const hasLogic = useDesign(({ open }) => open?.summary.hasLogic);
  const hasGraph = useGraphFile(({ file }) => file !== null);
  // The board, the lessons and the exercises bring their own graphs.
  const inClassroom = useWorkspace((state) => viewIn(state, "retime") !== "retime/optimise");
  if (retiming) return WORKING;
  if (retimed) return DONE;
  if (hasGraph || hasLogic || inClassroom) return READY;
  return hasLogic === undefined ? NEEDS_CIRCUIT : "Needs logic";
}

function useCompareStatus(): string {
  const kept = useSavedRuns(({ runs }) => runs.length) + useLaterSteps(({ runsOnRows }) => runsOnRows);
  const compared = useLaterSteps(({ comparedRuns }) => comparedRuns);
  if (kept < 2) return "Needs two runs";
  return compared >= 2 ? DONE : `${formatCount(kept, "run")} kept`;
}

const asSentence = (status: string): string => (status === WORKING ? status : `${status}.`);

/** The path through the app. Each step says what it still needs or that it is done, and any can be entered. */
export function Steps(): ReactNode {
  const current = useWorkspace((state) => state.current);
  const statuses: Record<Step, string> = {
    place: usePlaceStatus(),
    rows: useRowsStatus(),
    route: useRouteStatus(),
    retime: useRetimeStatus(),
    compare: useCompareStatus(),
  };
  return (
    <nav className="step-path" aria-label="Steps">
      <ol>
        {WORKSPACES.map(({ id, label, help }, index) => (
          <li key={id}>
            <Hint text={`${help} ${asSentence(statuses[id])}`} side="bottom">
              <button
                type="button"
                aria-label={label}
                aria-describedby={`${id}-step-status`}
                aria-current={id === current ? "step" : undefined}
                data-done={statuses[id] === DONE}
                onClick={() => showWorkspace(id)}
              >
                <i aria-hidden>{statuses[id] === DONE ? <Check size={13} strokeWidth={3} /> : index + 1}</i>
                <b>{label}</b>
                <small id={`${id}-step-status`}>{statuses[id]}</small>
              </button>
            </Hint>
          </li>
        ))}
      </ol>
    </nav>
  );
}
