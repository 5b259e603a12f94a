import type { ReactNode } from "react";
import { describePorts } from "../../engine/timing/ports.ts";
import type { RetimingGraph } from "../../engine/timing/retiming-graph.ts";

interface PortsNoteProps {
  readonly graph: RetimingGraph;
  readonly onFree: (free: boolean) => void;
}

/** Says which vertices are a graph's ports, and lets them go. Nothing for a graph with none. */
export function PortsNote({ graph, onFree }: PortsNoteProps): ReactNode {
  if (!graph.ports) return null;
  return (
    <>
      <p className="note">{describePorts(graph)}</p>
      <label className="inline">
        <input type="checkbox" checked={graph.ports.free} onChange={({ target }) => onFree(target.checked)} />
        Free ports
      </label>
    </>
  );
}
