// The way between the board and Optimise. Optimise fetches this file only when it is used.
import { registerFreeCycle } from "../../../engine/timing/arrivals.ts";
import { type Lags, retimedGraph } from "../../../engine/timing/retiming-graph.ts";
import { type OpenGraph, openGraph } from "../../state/graph-file.ts";
import { showView } from "../../state/workspace.ts";
import { openBoard, useBoard } from "./board-state.ts";
import { askBoard } from "./board-worker.ts";
import { fillEmptyBoard } from "./sources.ts";

/** Opens the board's graph in Optimise, with its registers as they stand and its drawing. */
export function optimiseBoard(): void {
  fillEmptyBoard();
  const { board } = useBoard.getState();
  if (!board) return;
  if (registerFreeCycle(board.graph)) {
    useBoard.setState({ problem: "A graph cannot be optimised while one of its cycles has no register." });
    return showView("retime/board");
  }
  const drawing = board.shown ? {} : { layout: board.layout, symbols: board.symbols };
  openGraph(board.name, retimedGraph(board.graph, board.lags), [], { ...drawing, isCopy: true });
  showView("retime/optimise");
}

/** Puts Optimise's graph on the board with a retiming made, which Start over takes back. */
export function showOnBoard({ name, graph, layout, symbols }: OpenGraph, lags: Lags): void {
  const opening = askBoard((service) => service.graphBoard(name, graph, layout));
  void openBoard(opening.then((board) => ({ ...board, lags, symbols })));
  showView("retime/board");
}
