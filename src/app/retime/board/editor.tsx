import { Plus, Trash2 } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useMemo, useState } from "react";
import type { Board } from "../../../engine/classroom/board.ts";
import { figureOf } from "../../../engine/classroom/drawing/figure.ts";
import { distance, type Point } from "../../../engine/classroom/drawing/geometry.ts";
import { SPACING } from "../../../engine/classroom/drawing/layout.ts";
import { edgeName } from "../../../engine/classroom/moves.ts";
import { portRoles } from "../../../engine/timing/ports.ts";
import type { PortRole } from "../../../engine/timing/retiming-graph.ts";
import { Button } from "../../ui/button.tsx";
import { changeBoard } from "./board-state.ts";
import { EdgeFields, VertexFields } from "./edit-fields.tsx";
import { addPort, addVertex, carryVertex, connect, deleteEdge, deleteVertex } from "./edits.ts";
import { GraphBoard } from "./drawing/graph-board.tsx";
import type { Reading } from "./reading.ts";

/** Room round the graph for new vertices. */
const MARGIN = 70;
const GRID = 15;
const snapped = ({ x, y }: Point): Point => ({ x: GRID * Math.round(x / GRID), y: GRID * Math.round(y / GRID) });

/** The first clear place in rows as wide as the graph. */
function freePlace(positions: readonly Point[]): Point {
  const [xs, ys] = [positions.map(({ x }) => x), positions.map(({ y }) => y)];
  const columns = Math.max(4, 1 + Math.floor((Math.max(...xs) - Math.min(...xs)) / SPACING));
  for (let at = 0; ; at++) {
    const place = {
      x: Math.min(...xs) + (at % columns) * SPACING,
      y: Math.min(...ys) + Math.floor(at / columns) * SPACING,
    };
    if (positions.every((other) => distance(other, place) > 0.9 * SPACING)) return place;
  }
}

/** The first clear place in a column to the left of all the gates for an input, and to their right for an output. */
function portPlace({ graph, layout: { positions } }: Board, role: PortRole): Point {
  const roles = portRoles(graph);
  const gates = positions.filter((_, vertex) => !roles[vertex] || graph.delays[vertex] > 0);
  const xs = (gates.length > 0 ? gates : positions).map(({ x }) => x);
  const x = role === "input" ? Math.min(...xs) - SPACING : Math.max(...xs) + SPACING;
  for (let y = Math.min(...positions.map((at) => at.y)); ; y += SPACING) {
    if (positions.every((other) => distance(other, { x, y }) > 0.9 * SPACING)) return { x, y };
  }
}

export function Editor({ board, reading }: { readonly board: Board; readonly reading: Reading }): ReactNode {
  const { graph, layout, symbols } = board;
  const [picked, setPicked] = useState<{ vertex?: number; edge?: number; connecting?: boolean }>({});
  const [carried, setCarried] = useState<Board | null>(null);
  // Undoing may take away what was picked.
  const vertex = picked.vertex !== undefined && picked.vertex < graph.ids.length ? picked.vertex : undefined;
  const edge = picked.edge !== undefined && picked.edge < graph.from.length ? picked.edge : undefined;
  const connecting = vertex !== undefined && picked.connecting === true;
  const box = useMemo(() => {
    const { x, y, width, height } = figureOf(graph, layout, symbols).box;
    const [wide, high] = [Math.max(MARGIN, (800 - width) / 2), Math.max(MARGIN, (440 - height) / 2)];
    return { x: x - wide, y: y - high, width: width + 2 * wide, height: height + 2 * high };
  }, [graph, layout, symbols]);

  const add = (at: Point, role?: PortRole): void => {
    const added = changeBoard((old) => (role ? addPort(old, snapped(at), role) : addVertex(old, snapped(at))));
    if (added) setPicked({ vertex: graph.ids.length });
  };
  const pickVertex = (target: number): void => {
    if (!connecting) setPicked({ vertex: target });
    else if (changeBoard((old) => connect(old, vertex, target))) setPicked({ edge: graph.from.length });
  };
  const remove = (): void => {
    if (vertex !== undefined) changeBoard((old) => deleteVertex(old, vertex));
    else if (edge !== undefined) changeBoard((old) => deleteEdge(old, edge));
    setPicked({});
  };
  const carry = (moved: number, to: Point, dropped: boolean): void => {
    setCarried(dropped ? null : carryVertex(board, moved, snapped(to)));
    if (dropped) changeBoard((old) => carryVertex(old, moved, snapped(to)));
  };
  const onKeyDown = ({ key, target, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (!(target instanceof SVGElement) || ctrlKey || metaKey) return;
    if (key === "Delete" || key === "Backspace") remove();
    else if (key === "Escape") setPicked({});
    else if (key === "c") setPicked({ vertex, connecting: true });
  };
  const chosen = { vertices: vertex === undefined ? [] : [vertex], edges: edge === undefined ? [] : [edge] };
  const marked = [reading.annotations.highlight ?? []].flat();
  return (
    <div className="board-editor" onKeyDown={onKeyDown}>
      <GraphBoard
        {...reading.annotations}
        {...{ graph, box }}
        lags={board.lags}
        layout={(carried ?? board).layout}
        highlight={reading.cycle ? [chosen, ...marked] : [...marked, chosen]}
        onPickVertex={pickVertex}
        onPickEdge={(next) => setPicked({ edge: next })}
        onPickPoint={(at) => (vertex === undefined && edge === undefined ? add(at) : setPicked({}))}
        onCarry={carry}
      />
      <div className="graph-moves board-fields">
        {connecting && <p role="status">Pick the vertex that {graph.ids[vertex]} is to feed.</p>}
        {vertex !== undefined && !connecting && <VertexFields key={vertex} board={board} vertex={vertex} />}
        {edge !== undefined && <b>{edgeName(graph, edge)}</b>}
        {edge !== undefined && <EdgeFields key={edge} board={board} edge={edge} />}
        {vertex === undefined && edge === undefined && (
          <p>Pick a vertex or an edge to change it. Tap a free spot to add a vertex.</p>
        )}
        <div className="row push">
          <Button icon={Plus} onClick={() => add(freePlace(layout.positions))}>
            Add vertex
          </Button>
          <Button icon={Plus} aria-label="Add input" onClick={() => add(portPlace(board, "input"), "input")}>
            Input
          </Button>
          <Button icon={Plus} aria-label="Add output" onClick={() => add(portPlace(board, "output"), "output")}>
            Output
          </Button>
          <Button
            disabled={vertex === undefined}
            aria-pressed={connecting}
            onClick={() => setPicked({ vertex, connecting: !connecting })}
          >
            Connect
          </Button>
          <Button
            icon={Trash2}
            disabled={edge === undefined && (vertex === undefined || graph.ids.length === 1)}
            onClick={remove}
          >
            Delete
          </Button>
        </div>
      </div>
    </div>
  );
}
