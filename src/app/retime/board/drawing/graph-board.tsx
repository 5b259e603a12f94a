import { type ReactNode, useMemo, useState } from "react";
import { type Box, type Figure, figureOf } from "../../../../engine/classroom/drawing/figure.ts";
import type { Point } from "../../../../engine/classroom/drawing/geometry.ts";
import type { GraphLayout } from "../../../../engine/classroom/drawing/layout.ts";
import { type Annotations, type Highlight, figureMarks } from "../../../../engine/classroom/drawing/marks.ts";
import {
  applyMove,
  type Direction,
  type Move,
  type MoveRefusal,
  refusalOf,
} from "../../../../engine/classroom/moves.ts";
import type { Lags, RetimingGraph } from "../../../../engine/timing/retiming-graph.ts";
import { GraphDrawing } from "./graph-drawing.tsx";
import { MoveBar } from "./move-bar.tsx";
import type { Gestures } from "./use-gestures.ts";
import { MOST_DRAWN, useLayout } from "./use-layout.ts";
import { Viewport } from "./viewport.tsx";
import "./graph-board.css";

export interface GraphBoardProps extends Annotations {
  readonly graph: RetimingGraph;
  /** Registers slide when these change. */
  readonly lags: Lags;
  /** By vertex, in any unit. Without these or a `layout`, the board lays the graph out. */
  readonly positions?: readonly Point[];
  readonly layout?: GraphLayout;
  /** Lets the user move registers. It hears of legal moves only, with the lags they lead to. */
  readonly onMove?: (move: Move, lags: Lags) => void;
  /** The board shows a refusal itself. This is for whoever wants to know too. */
  readonly onRefuse?: (move: Move, refusal: MoveRefusal) => void;
  /** Judges moves in place of `graph`, where that is only part of one. */
  readonly refuse?: (move: Move) => MoveRefusal | null;
  /** Lets the user add registers on the cutset round some vertices. It answers with the reason if it adds none. */
  readonly onAddRegisters?: (side: readonly number[]) => MoveRefusal | null;
  readonly onPickVertex?: (vertex: number) => void;
  readonly onPickEdge?: (edge: number) => void;
  /** For an editor: a tap on nothing, a dragged vertex, and a frame that stays still meanwhile. */
  readonly onPickPoint?: (at: Point) => void;
  readonly onCarry?: Gestures["onCarry"];
  readonly box?: Box;
  /** Drawn over the graph, in its units. */
  readonly overlay?: (figure: Figure) => ReactNode;
}

/** A retiming graph that fills its parent, which must have a height. */
export function GraphBoard(props: GraphBoardProps): ReactNode {
  const { graph, lags, symbols, highlight = [], onMove, onRefuse, onPickVertex, onPickEdge, onPickPoint } = props;
  const layout = useLayout(graph, props.positions, props.layout);
  const figure = useMemo(() => layout && figureOf(graph, layout, symbols), [graph, layout, symbols]);
  const names = graph.ids.join("\n");
  const state = `${names} ${graph.registers.join()} ${lags.join()}`;
  const [chosen, setChosen] = useState<{ names: string; vertices: readonly number[] }>();
  const [refused, setRefused] = useState<MoveRefusal & { state: string }>();
  const [cutset, setCutset] = useState(false);
  const selected = onMove && chosen?.names === names ? chosen.vertices : [];
  const refusal = onMove && refused?.state === state ? refused : undefined;

  const select = (vertices: readonly number[]): void => {
    setChosen({ names, vertices });
    setRefused(undefined);
  };
  const push = (vertices: readonly number[], direction: Direction): void => {
    const move = { vertices, direction };
    const problem = props.refuse ? props.refuse(move) : refusalOf(graph, lags, move);
    select(vertices);
    if (!problem) return onMove?.(move, applyMove(lags, move));
    setRefused({ ...problem, state });
    onRefuse?.(move, problem);
  };
  const addRegisters = (): void => {
    const problem = props.onAddRegisters?.(selected);
    setRefused(problem ? { ...problem, state } : undefined);
  };
  const gestures: Gestures = {
    onPush: onMove && ((vertex, direction) => push(selected.includes(vertex) ? selected : [vertex], direction)),
    onVertex(vertex, adding) {
      const others = selected.filter((other) => other !== vertex);
      select(!adding && !cutset ? [vertex] : others.length < selected.length ? others : [...others, vertex]);
      onPickVertex?.(vertex);
    },
    onEdge: onPickEdge,
    onGround: onPickPoint ?? (() => select([])),
    onCarry: props.onCarry,
  };

  if (!figure) {
    const tooLarge = graph.ids.length > MOST_DRAWN;
    return (
      <p className="graph-waiting">
        {tooLarge ? `A graph of more than ${MOST_DRAWN} vertices is too large to draw.` : "Laying out…"}
      </p>
    );
  }
  const crosses = (edge: number): boolean => selected.includes(graph.from[edge]) !== selected.includes(graph.to[edge]);
  const highlights: Highlight[] = [
    ...[highlight].flat(),
    { edges: selected.length > 1 ? [...graph.from.keys()].filter(crosses) : [] },
    { edges: refusal?.edges, vertices: refusal?.held, tone: "bad" },
  ];
  const marks = figureMarks(graph, lags, figure, { ...props, highlight: highlights });
  const box = props.box ?? figure.box;
  return (
    <div className="graph-board" onKeyDown={({ key }) => key === "Escape" && select([])}>
      <Viewport box={box}>
        <GraphDrawing
          {...{ graph, lags, figure, marks, box, selected, gestures }}
          overlay={props.overlay?.(figure)}
          interactive={Boolean(onMove ?? onPickVertex)}
        />
      </Viewport>
      {onMove && (
        <MoveBar
          {...{ graph, selected, refusal, cutset }}
          onCutset={setCutset}
          onAddRegisters={props.onAddRegisters && addRegisters}
          onPush={(direction) => push(selected, direction)}
        />
      )}
    </div>
  );
}
