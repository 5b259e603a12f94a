import type { ReactNode } from "react";
import type { RetimingGraph } from "../../../../engine/timing/retiming-graph.ts";
import { changeBoard } from "../board-state.ts";
import { setKind } from "../edits.ts";

const KINDS = ["adder", "multiplier"] as const;

/** Chooses whether a vertex is drawn as an adder or a multiplier. */
export function KindField({ graph, vertex }: { readonly graph: RetimingGraph; readonly vertex: number }): ReactNode {
  const choose = (value: string): void => {
    const kind = KINDS.find((candidate) => candidate === value);
    changeBoard((old) => setKind(old, vertex, kind));
  };
  return (
    <label className="option dsp-kind">
      Kind
      <select value={graph.kinds?.[vertex] ?? ""} onChange={({ target }) => choose(target.value)}>
        <option value="">plain</option>
        {KINDS.map((kind) => (
          <option key={kind}>{kind}</option>
        ))}
      </select>
    </label>
  );
}
