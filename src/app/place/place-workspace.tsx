import { ChartColumn, SlidersHorizontal } from "lucide-react";
import { type ReactNode, Suspense } from "react";
import { ActivityPanel } from "./setup/activity-panel.tsx";
import { CircuitPanel } from "./setup/circuit-panel.tsx";
import { useFlow } from "./flow/actions.ts";
import { Inspector, RESULTS_SHEET } from "./inspect/inspector.tsx";
import { MetricsPanel } from "./inspect/metrics-panel.tsx";
import { RunControls } from "./player/run-controls.tsx";
import { SettingsPanel } from "./setup/settings-panel.tsx";
import { Stage } from "./stage/stage.tsx";
import { PlaceTimeline } from "./player/place-timeline.tsx";
import { TimingPanel } from "./timing/timing-panel.tsx";
import { ExportMenu } from "../compare/export/export-menu.tsx";
import { Orientation } from "../help/orientation.tsx";
import { useRun } from "../state/run.ts";
import { usePlacedRun, useSavedRuns } from "../runs/saved-runs.ts";
import { lazyPart } from "../ui/lazy-view.ts";
import { Section } from "../ui/section.tsx";
import { ShareRun } from "../runs/share.tsx";
import { Sheet } from "../ui/sheet.tsx";

const FlowPanel = lazyPart<object>(async () => (await import("./flow/flow-panel.tsx")).FlowPanel);
const ScorePanel = lazyPart(async () => (await import("./score/score-panel.tsx")).ScorePanel);

/** The first step: the stack, with what to place on its left and the results on its right. */
export function PlaceWorkspace(): ReactNode {
  const flowHasEnded = useFlow(({ outcome, failure }) => Boolean(outcome ?? failure));
  const verdict = useRun(({ run }) => run?.settings.scored);
  return (
    <main className="place">
      <Sheet title="Set up" icon={SlidersHorizontal}>
        <div className="panel setup">
          <div className="scroll">
            <CircuitPanel />
            <SettingsPanel />
            <ActivityPanel />
          </div>
          <RunControls />
        </div>
      </Sheet>
      <Stage />
      <Sheet id={RESULTS_SHEET} title="Results" icon={ChartColumn}>
        <div className="panel results">
          <Orientation />
          <Suspense>{flowHasEnded && <FlowPanel />}</Suspense>
          <Suspense>{verdict && <ScorePanel verdict={verdict} />}</Suspense>
          <MetricsPanel />
          <TimingPanel />
          <Inspector />
          <PlacedRun />
        </div>
      </Sheet>
      <PlaceTimeline />
    </main>
  );
}

/** The finished run in Place, once it has been kept. */
function PlacedRun(): ReactNode {
  const { runId, savedId } = usePlacedRun();
  const shown = useRun((state) => state.run?.id === runId);
  const run = useSavedRuns((state) => state.runs.find(({ id }) => id === savedId));
  const unsaved = useSavedRuns((state) => savedId !== null && state.unsaved.has(savedId));
  if (!shown || !run) return null;
  return (
    <Section
      title="This run"
      manual="reference/file-formats.md"
      aside={<span className={unsaved ? "badge" : "badge set"}>{unsaved ? "Not stored" : "Kept"}</span>}
    >
      <ShareRun run={run} />
      <ExportMenu runs={[run]} />
    </Section>
  );
}
