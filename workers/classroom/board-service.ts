import type { Board } from "../../src/engine/classroom/board.ts";
import { layOutGraph } from "../../src/engine/classroom/drawing/layered-layout.ts";
import { layoutFrom } from "../../src/engine/classroom/drawing/layout.ts";
import { gateSymbols } from "../../src/engine/classroom/drawing/symbols.ts";
import { loopBounds } from "../../src/engine/classroom/dsp/loops.ts";
import { unfoldedBoard } from "../../src/engine/classroom/dsp/unfolded-board.ts";
import { criticalNeighbourhood, excerptOf } from "../../src/engine/classroom/excerpt.ts";
import { typedBoard } from "../../src/engine/classroom/files/board-text.ts";
import { waveformsOf } from "../../src/engine/classroom/waveforms.ts";
import { readBlif } from "../../src/engine/read/blif/read-blif.ts";
import { finish } from "../../src/engine/jobs/job.ts";
import type { Netlist } from "../../src/engine/netlist/netlist.ts";
import { netlistCounts } from "../../src/engine/netlist/stats.ts";
import { shortestPeriod, type ShortestPeriod } from "../../src/engine/retime/period/search.ts";
import { type CircuitGraph, circuitGraph } from "../../src/engine/timing/circuit-graph.ts";
import type { GraphPlaces } from "../../src/engine/timing/files/graph-json.ts";
import type { RetimingGraph } from "../../src/engine/timing/retiming-graph.ts";
import { authorService } from "./author-service.ts";
import { attempt } from "../pool/endpoint.ts";
import { classroomService } from "./classroom-service.ts";
import { pipelineChoices } from "../../src/engine/classroom/pipelining/best-pipeline.ts";

const MOST_GATES = 200;
/** Ports come on top of the gates. */
const MOST_VERTICES = 320;

function boardOf(name: string, graph: RetimingGraph, circuit?: CircuitGraph, places?: GraphPlaces): Board {
  const gates = circuit ? netlistCounts(circuit.netlist).gates : graph.ids.length;
  const shown = gates > MOST_GATES || graph.ids.length > MOST_VERTICES ? criticalNeighbourhood(graph) : undefined;
  const given = places && !shown ? layoutFrom(graph, places) : undefined;
  const layout = given ?? layOutGraph(shown ? excerptOf(graph, shown).graph : graph);
  const symbols = circuit && gateSymbols(circuit, shown);
  return { name, graph, lags: new Int32Array(graph.ids.length), shown, layout, symbols, circuit };
}

function circuitBoard(name: string, netlist: Netlist): Board {
  const circuit = circuitGraph(netlist);
  return boardOf(name, circuit.graph, circuit);
}

/** All that the page asks about boards, lessons and assignments. It keeps nothing between calls. */
export const boardService = {
  ...classroomService,
  ...authorService,
  layOut: layOutGraph,
  graphBoard: (name: string, graph: RetimingGraph, places?: GraphPlaces): Board =>
    boardOf(name, graph, undefined, places),
  typedBoard: (board: Board, text: string) => attempt(() => typedBoard(board, text)),
  circuitBoard,
  pipelineChoices,
  blifBoard: (name: string, blif: string): Board => circuitBoard(name, readBlif(blif, name).netlist),
  best: (graph: RetimingGraph): ShortestPeriod => finish(shortestPeriod(graph)),
  waveforms: waveformsOf,
  loops: loopBounds,
  unfoldedBoard,
};
