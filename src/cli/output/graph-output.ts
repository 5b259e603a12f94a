import type { GraphPlaces } from "../../engine/timing/files/graph-json.ts";
import { graphFormatOf, writeGraph } from "../../engine/timing/files/write-graph.ts";
import type { RetimingGraph } from "../../engine/timing/retiming-graph.ts";
import { writeOutput } from "../input/files.ts";
import { printDiagnostic } from "./output.ts";

/** Writes a graph in the format that the file's name asks for. A layout is kept if it still fits the graph. */
export function writeGraphOutput(file: string, graph: RetimingGraph, layout?: GraphPlaces): void {
  const fits = layout?.positions.length === graph.ids.length && (layout.bends ?? graph.to).length === graph.to.length;
  const { text, warnings } = writeGraph(graph, graphFormatOf(file), fits ? layout : undefined);
  writeOutput(file, text);
  for (const warning of warnings) printDiagnostic({ ...warning, file });
}
