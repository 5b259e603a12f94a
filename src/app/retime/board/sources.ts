import type { Board } from "../../../engine/classroom/board.ts";
import type { Point } from "../../../engine/classroom/drawing/geometry.ts";
import { layoutAt, scaleToSpacing } from "../../../engine/classroom/drawing/layout.ts";
import { FILTERS } from "../../../engine/classroom/dsp/filters.ts";
import {
  CORRELATOR,
  FORK_BLIF,
  TEACHING_GRAPHS,
  type TeachingGraph,
  teachingGraph,
} from "../../../engine/classroom/graphs.ts";
import { type Diagnostic, formatDiagnostic } from "../../../engine/diagnostics.ts";
import { createRetimingGraph, type RetimingGraph } from "../../../engine/timing/retiming-graph.ts";
import { type DesignRequest, useDesign } from "../../state/design.ts";
import { ask } from "../../state/engine.ts";
import { showFileWarnings } from "../../state/file-warnings.ts";
import { useGraphFile } from "../../state/graph-file.ts";
import { askRetimer } from "../../worker-clients/retime-worker.ts";
import { useWorkspace } from "../../state/workspace.ts";
import { openBoard, putOnBoard, useBoard } from "./board-state.ts";
import { askBoard } from "./board-worker.ts";
import { TWO_LANES } from "../../../engine/classroom/pipelining/graphs.ts";

const PARITY = `.model parity
.inputs a b c
.outputs y
.latch a p 1
.latch b q 0
.latch c r 1
.latch g s 0
.names p q e
11 0
.names e r f
01 1
10 1
.names f s g
00 1
.names g y
0 1
.end
`;

function placedBoard(name: string, graph: RetimingGraph, positions: readonly Point[]): Board {
  return { name, graph, lags: new Int32Array(graph.ids.length), layout: layoutAt(graph, scaleToSpacing(positions)) };
}

function emptyBoard(): Board {
  const none = new Int32Array(0);
  const graph = createRetimingGraph({ ids: ["v0"], delays: Float64Array.of(1), from: none, to: none, registers: none });
  return placedBoard("A new graph", graph, [{ x: 0, y: 0 }]);
}

function sampleBoard(sample: TeachingGraph): Board {
  const { graph, positions } = teachingGraph(sample);
  return placedBoard(sample.title, graph, positions);
}

const fromBlif = (name: string, blif: string): BoardSource => ({
  name,
  open: () => askBoard((service) => service.blifBoard(name, blif)),
});

interface BoardSource {
  readonly name: string;
  readonly open: () => Promise<Board>;
}

export const BOARD_SAMPLES: readonly BoardSource[] = [
  ...[...TEACHING_GRAPHS, TWO_LANES, ...FILTERS].map((sample) => ({
    name: sample.title,
    open: async () => sampleBoard(sample),
  })),
  fromBlif("Four gates, with waveforms", PARITY),
  fromBlif("A fork whose registers start unlike", FORK_BLIF),
  { name: "A new graph", open: async () => emptyBoard() },
];

export function fillEmptyBoard(): void {
  const { board, problem } = useBoard.getState();
  if (board) return;
  putOnBoard(sampleBoard(CORRELATOR));
  useBoard.setState({ problem });
}

/** The graph file or the circuit that the rest of the app has open. */
export async function subjectBoard(name: string): Promise<Board> {
  const { file } = useGraphFile.getState();
  if (file) return askBoard((service) => service.graphBoard(name, file.graph, file.layout));
  return designBoard(name);
}

/** The open circuit, with what is kept in it now. */
export async function designBoard(name: string): Promise<Board> {
  const design = await ask((engine) => engine.openDesign());
  if (!design) throw new Error("no circuit is open");
  return askBoard((service) => service.circuitBoard(name, design.netlist));
}

const describe = (error: Diagnostic): string => `${formatDiagnostic(error)}. ${error.hint ?? ""}`;

const isAnother = ({ readingId, source, unasked }: DesignRequest, before?: DesignRequest): boolean =>
  readingId !== before?.readingId && source.kind !== "sample" && !unasked;

/** Until the function returned is called, a file that is dropped on the board lands on it, or the board says why not. */
export function followDrops(): () => void {
  const inView = (): boolean => useWorkspace.getState().current === "retime";
  const stops = [
    useGraphFile.subscribe(({ file }) => file && !file.isCopy && inView() && void openBoard(subjectBoard(file.name))),
    useDesign.subscribe(({ open, refused }, before) => {
      if (!inView()) return;
      if (refused && refused !== before.refused)
        useBoard.setState({ problem: `That could not be opened: ${describe(refused.error)}` });
      else if (open && isAnother(open.request, before.open?.request)) void openBoard(subjectBoard(open.summary.name));
    }),
  ];
  return () => stops.forEach((stop) => stop());
}

export async function fileBoard(file: File): Promise<Board> {
  const read = await askRetimer(async (retimer) => retimer.readGraph(file));
  if ("error" in read) throw new Error(describe({ file: file.name, ...read.error }));
  showFileWarnings(read.warnings);
  return askBoard((service) => service.graphBoard(file.name, read.graph, read.layout));
}
