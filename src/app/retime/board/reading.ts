import { useMemo } from "react";
import type { Board } from "../../../engine/classroom/board.ts";
import { type Annotations, criticalPath, type Highlight, shortTime } from "../../../engine/classroom/drawing/marks.ts";
import { type Excerpt, excerptOf } from "../../../engine/classroom/excerpt.ts";
import { type Move, type MoveRefusal, refusalOf } from "../../../engine/classroom/moves.ts";
import type { WaveformPair } from "../../../engine/classroom/waveforms.ts";
import { registerFreeCycle } from "../../../engine/timing/arrivals.ts";
import type { Lags } from "../../../engine/timing/retiming-graph.ts";
import type { Secret } from "../present/reveal.ts";

/** What the board says and draws. Timing and legality are the whole graph's, even where only part is drawn. */
export interface Reading {
  readonly drawn: Excerpt;
  readonly lags: Lags;
  /** The edges of a cycle without a register. With one, there is no period. */
  readonly cycle: readonly number[] | null;
  readonly period: number | null;
  readonly annotations: Annotations;
  readonly inWhole: (move: Move) => Move;
  readonly refuse: (move: Move) => MoveRefusal | null;
}

const placesIn = (list: readonly number[], items: readonly number[] = []): number[] =>
  items.map((item) => list.indexOf(item)).filter((place) => place >= 0);

export function useReading(board: Board, waveforms: WaveformPair | undefined, hidden: readonly Secret[] = []): Reading {
  const { graph, lags, shown, symbols, circuit } = board;
  const drawn = useMemo(() => excerptOf(graph, shown ?? [...graph.ids.keys()]), [graph, shown]);
  const cycle = useMemo(() => registerFreeCycle(graph), [graph]);
  const critical = useMemo(() => (cycle ? null : criticalPath(graph, lags)), [graph, lags, cycle]);
  const isHeld = (vertex: number): boolean => circuit?.chains.reasons.has(circuit.cellOf[vertex]) ?? false;
  const highlights: Highlight[] = [
    (hidden.includes("path") ? null : critical) ?? {
      edges: cycle ?? [],
      vertices: cycle?.map((edge) => graph.from[edge]),
      tone: "bad",
    },
    { vertices: drawn.vertices.filter(isHeld), tone: "held" },
    { vertices: waveforms?.impossible, tone: "bad" },
  ];
  const inWhole = (move: Move): Move => ({ ...move, vertices: move.vertices.map((vertex) => drawn.vertices[vertex]) });
  return {
    drawn,
    lags: Int32Array.from(drawn.vertices, (vertex) => lags[vertex]),
    cycle,
    period: critical && critical.period,
    annotations: {
      symbols,
      showLags: true,
      highlight: highlights.map(({ vertices, edges, tone }) => ({
        vertices: placesIn(drawn.vertices, vertices),
        edges: placesIn(drawn.edges, edges),
        tone,
      })),
      vertexLabel(place) {
        const vertex = drawn.vertices[place];
        if (hidden.includes("arrivals")) return isHeld(vertex) ? "held" : undefined;
        return critical ? `${isHeld(vertex) ? "held, " : ""}t = ${shortTime(critical.times[vertex])}` : undefined;
      },
      edgeLabel: (edge) => waveforms?.initialValues.get(drawn.edges[edge])?.join(" "),
    },
    inWhole,
    refuse(move) {
      const refusal = refusalOf(graph, lags, inWhole(move));
      if (!refusal) return null;
      const edges = placesIn(drawn.edges, refusal.edges);
      const unseen = edges.length < refusal.edges.length;
      const text = unseen ? `${refusal.text} Not all of that is in the part drawn.` : refusal.text;
      return { edges, held: unseen ? move.vertices : placesIn(drawn.vertices, refusal.held), text };
    },
  };
}
