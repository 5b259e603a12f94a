import { Footprints, Play, Square } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "../../ui/button.tsx";

interface RunButtonsProps {
  /** Whether a run is going on, paused or not. */
  readonly active: boolean;
  readonly canStart: boolean;
  readonly onStart: (paused: boolean) => void;
  readonly onCancel: () => void;
}

/** Run, run step by step, and cancel. */
export function RunButtons({ active, canStart, onStart, onCancel }: RunButtonsProps): ReactNode {
  return (
    <div className="row">
      <Button
        data-closes-sheet
        variant="primary"
        icon={Play}
        disabled={active || !canStart}
        onClick={() => onStart(false)}
      >
        Run
      </Button>
      <IconButton
        variant="plain"
        icon={Footprints}
        label="Run step by step"
        data-closes-sheet
        disabled={active || !canStart}
        onClick={() => onStart(true)}
      />
      <IconButton variant="plain" icon={Square} label="Cancel the run" disabled={!active} onClick={onCancel} />
    </div>
  );
}
