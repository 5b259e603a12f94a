import { Workflow } from "lucide-react";
import type { ReactNode } from "react";
import { useDesign } from "../../state/design.ts";
import { useRun } from "../../state/run.ts";
import { Button } from "../../ui/button.tsx";
import { Hint } from "../../ui/hint.tsx";
import { Progress } from "../../ui/progress.tsx";
import { cancelFlow, startFlow, useFlow } from "./actions.ts";

/** The part of the bar that placement fills. */
const PLACING_SHARE = 0.4;
const HELP = "Place for the clock, retime, refine, route and solve temperatures.";

export function FlowControl({ disabled }: { readonly disabled: boolean }): ReactNode {
  const { placing, progress } = useFlow();
  const placed = useRun(({ run }) => (placing ? (run?.history.items.at(-1)?.fraction ?? 0) : 1));
  const hasLogic = useDesign(({ open }) => open?.summary.hasLogic ?? true);
  if (!hasLogic) return null;
  if (placing || progress) {
    const fraction = PLACING_SHARE * placed + (1 - PLACING_SHARE) * (progress?.fraction ?? 0);
    return <Progress stage={progress?.stage ?? "Placing"} fraction={fraction} onCancel={cancelFlow} />;
  }
  return (
    <Hint text={HELP}>
      <Button icon={Workflow} disabled={disabled} onClick={startFlow}>
        Whole flow
      </Button>
    </Hint>
  );
}
