import type { CircuitGraph } from "../timing/circuit-graph.ts";
import type { Lags, RetimingGraph } from "../timing/retiming-graph.ts";
import type { GraphLayout } from "./drawing/layout.ts";
import type { GateSymbol } from "./drawing/symbols.ts";

/** What is on the board at one moment. It is plain data. */
export interface Board {
  readonly name: string;
  /** While it is being edited, a cycle may lack a register. */
  readonly graph: RetimingGraph;
  readonly lags: Lags;
  /** The vertices that are drawn, if not all are. */
  readonly shown?: readonly number[];
  /** These two are by drawn vertex and edge. */
  readonly layout: GraphLayout;
  readonly symbols?: readonly GateSymbol[];
  /** The logic, for as long as `graph` is this circuit's own. */
  readonly circuit?: CircuitGraph;
}
