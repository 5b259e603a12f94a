import type { Board } from "../../../engine/classroom/board.ts";
import type { Point } from "../../../engine/classroom/drawing/geometry.ts";
import { layoutAt, spread } from "../../../engine/classroom/drawing/layout.ts";
import { createRetimingGraph, type RetimingGraph } from "../../../engine/timing/retiming-graph.ts";
import { useDesign } from "../../state/design.ts";
import { ask } from "../../state/engine.ts";
import { useGraphFile } from "../../state/graph-file.ts";
import { askRetimer } from "../../state/retime-worker.ts";
import { useWorkspace } from "../../state/workspace.ts";
import { openBoard, putOnBoard, useBoard } from "./board-state.ts";
import { askBoard } from "./board-worker.ts";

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

/** No one value before the AND gate can give both a 0 and a 1 after it. */
const FORK = `.model fork
.inputs a b
.outputs x y
.names a b g
11 1
.latch g p 0
.latch g q 1
.names p x
0 1
.names q y
0 1
.end
`;

function placedBoard(name: string, graph: RetimingGraph, positions: readonly Point[]): Board {
  return { name, graph, lags: new Int32Array(graph.ids.length), layout: layoutAt(graph, spread(positions)) };
}

function emptyBoard(): Board {
  const none = new Int32Array(0);
  const graph = createRetimingGraph({ ids: ["v0"], delays: Float64Array.of(1), from: none, to: none, registers: none });
  return placedBoard("A new graph", graph, [{ x: 0, y: 0 }]);
}

function correlator(): Board {
  const graph = createRetimingGraph({
    ids: ["host", "v1", "v2", "v3", "v4", "v5", "v6", "v7"],
    delays: Float64Array.of(0, 3, 3, 3, 3, 7, 7, 7),
    from: Int32Array.of(0, 1, 2, 3, 4, 5, 6, 7, 1, 2, 3),
    to: Int32Array.of(1, 2, 3, 4, 5, 6, 7, 0, 7, 6, 5),
    registers: Int32Array.of(1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0),
  });
  const places = [
    [0, 0.6],
    [1, 1.2],
    [2, 1.2],
    [3, 1.2],
    [4, 1.2],
    [3, 0],
    [2, 0],
    [1, 0],
  ];
  return placedBoard(
    "The correlator",
    graph,
    places.map(([x, y]) => ({ x, y })),
  );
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
  { name: "The correlator", open: async () => correlator() },
  fromBlif("Four gates, with waveforms", PARITY),
  fromBlif("A fork whose registers start unlike", FORK),
  { name: "A new graph", open: async () => emptyBoard() },
];

export function fillEmptyBoard(): void {
  const { board, problem } = useBoard.getState();
  if (board) return;
  putOnBoard(correlator());
  useBoard.setState({ problem });
}

/** The graph file or the circuit that the rest of the app has open. */
export async function subjectBoard(name: string): Promise<Board> {
  const { file } = useGraphFile.getState();
  if (file) return askBoard((service) => service.graphBoard(name, file.graph));
  const design = await ask((engine) => engine.openDesign());
  if (!design) throw new Error("no circuit is open");
  return askBoard((service) => service.circuitBoard(name, design.netlist));
}

/** Until the function returned is called, a file that is dropped on the board lands on it, or the board says why not. */
export function followDrops(): () => void {
  const inView = (): boolean => useWorkspace.getState().current === "retime";
  const stops = [
    useGraphFile.subscribe(({ file }) => file && inView() && void openBoard(subjectBoard(file.name))),
    useDesign.subscribe(({ open, refused }, before) => {
      if (!inView()) return;
      if (refused && refused !== before.refused)
        useBoard.setState({ problem: `That could not be opened: ${refused.error.message}` });
      else if (open && open !== before.open && open.request.source.kind !== "sample")
        void openBoard(subjectBoard(open.summary.name));
    }),
  ];
  return () => stops.forEach((stop) => stop());
}

export async function fileBoard(file: File): Promise<Board> {
  const graph = await askRetimer(async (retimer) => retimer.readGraph(file));
  if ("error" in graph) throw new Error(`${file.name}: ${graph.error.message}. ${graph.error.hint ?? ""}`);
  return askBoard((service) => service.graphBoard(file.name, graph));
}
