import { Scissors } from "lucide-react";
import type { ReactNode } from "react";
import type { Direction, MoveRefusal } from "../../../../engine/classroom/moves.ts";
import type { RetimingGraph } from "../../../../engine/timing/retiming-graph.ts";
import { Button } from "../../../ui/button.tsx";

interface MoveBarProps {
  readonly graph: RetimingGraph;
  readonly selected: readonly number[];
  readonly refusal: MoveRefusal | undefined;
  /** Whether a tap adds to the selection, as a click with Shift does. */
  readonly cutset: boolean;
  readonly onCutset: (on: boolean) => void;
  readonly onPush: (direction: Direction) => void;
  readonly onAddRegisters?: () => void;
}

function prompt({ graph, selected, cutset }: MoveBarProps): string {
  if (selected.length > 1) return `Move registers across the cutset round these ${selected.length} vertices.`;
  if (cutset) return "Pick the vertices on one side of the cut.";
  if (selected.length === 1) return `Move registers across ${graph.ids[selected[0]]}.`;
  return "Pick a vertex, or drag a register across it.";
}

export function MoveBar(props: MoveBarProps): ReactNode {
  const { selected, refusal, cutset, onCutset, onPush, onAddRegisters } = props;
  return (
    <div className="graph-moves">
      <p role="status" data-refused={refusal ? "" : undefined}>
        {refusal?.text ?? prompt(props)}
      </p>
      <div className="row">
        <Button icon={Scissors} aria-pressed={cutset} onClick={() => onCutset(!cutset)}>
          Cutset
        </Button>
        {onAddRegisters && (cutset || selected.length > 1) && (
          <Button
            disabled={selected.length === 0}
            title="One more on each edge of a feed-forward cutset, so that results come a cycle later"
            onClick={onAddRegisters}
          >
            Add registers
          </Button>
        )}
        <Button
          disabled={selected.length === 0}
          aria-keyshortcuts="B"
          title="From the edges out to the edges in (B)"
          onClick={() => onPush("backward")}
        >
          Backward <small aria-hidden>r + 1</small>
        </Button>
        <Button
          disabled={selected.length === 0}
          aria-keyshortcuts="F"
          title="From the edges in to the edges out (F)"
          onClick={() => onPush("forward")}
        >
          Forward <small aria-hidden>r − 1</small>
        </Button>
      </div>
    </div>
  );
}
