import { type ReactNode, useState } from "react";
import type { Board } from "../../../engine/classroom/board.ts";
import { numberOption } from "../../../engine/options.ts";
import { portRoles } from "../../../engine/timing/ports.ts";
import { MOST_EDGE_REGISTERS, retimedRegisters } from "../../../engine/timing/retiming-graph.ts";
import { CommittedNumber } from "../../ui/committed-number.tsx";
import { changeBoard } from "./board-state.ts";
import { renameVertex, setDelay, setEdge, setPort } from "./edits.ts";
import { KindField } from "./dsp/kind-field.tsx";

const ROLES = ["input", "output"] as const;
const TIME = { min: 0, max: 1e9, initial: 0 };
const DELAY = numberOption({ ...TIME, label: "Delay", help: "How long the vertex takes." });
const WIRE = numberOption({ ...TIME, label: "Wire delay", help: "How long the edge takes." });
const REGISTERS = numberOption({
  label: "Registers",
  help: "How many lie on the edge.",
  min: 0,
  max: MOST_EDGE_REGISTERS,
  initial: 0,
  integer: true,
});

export function VertexFields({
  board: { graph },
  vertex,
}: {
  readonly board: Board;
  readonly vertex: number;
}): ReactNode {
  const [entry, setEntry] = useState<string | null>(null);
  const rename = (): void => {
    const id = entry?.trim() ?? graph.ids[vertex];
    if (id !== graph.ids[vertex]) changeBoard((board) => renameVertex(board, vertex, id));
    setEntry(null);
  };
  return (
    <>
      <label className="option">
        Name
        <input
          value={entry ?? graph.ids[vertex]}
          autoComplete="off"
          onChange={({ target }) => setEntry(target.value)}
          onBlur={rename}
          onKeyDown={({ key }) => key === "Enter" && rename()}
        />
      </label>
      <KindField graph={graph} vertex={vertex} />
      <CommittedNumber
        option={DELAY}
        value={graph.delays[vertex]}
        onCommit={(delay) => changeBoard((board) => setDelay(board, vertex, delay))}
      />
      <label className="option">
        Port
        <select
          value={portRoles(graph)[vertex] ?? ""}
          onChange={({ target }) =>
            changeBoard((board) =>
              setPort(
                board,
                vertex,
                ROLES.find((role) => role === target.value),
              ),
            )
          }
        >
          <option value="">no</option>
          {ROLES.map((role) => (
            <option key={role}>{role}</option>
          ))}
        </select>
      </label>
    </>
  );
}

export function EdgeFields({
  board: { graph, lags },
  edge,
}: {
  readonly board: Board;
  readonly edge: number;
}): ReactNode {
  return (
    <>
      <CommittedNumber
        option={REGISTERS}
        value={retimedRegisters(graph, lags)[edge]}
        onCommit={(registers) => changeBoard((board) => setEdge(board, edge, { registers }))}
      />
      <CommittedNumber
        option={WIRE}
        value={graph.wireDelays[edge]}
        onCommit={(delay) => changeBoard((board) => setEdge(board, edge, { delay }))}
      />
    </>
  );
}
