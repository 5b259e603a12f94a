import { create } from "zustand";
import { PASTED_NAME } from "../../../workers/engine/run-origin.ts";
import type { GateSymbol } from "../../engine/classroom/drawing/symbols.ts";
import type { Diagnostic } from "../../engine/diagnostics.ts";
import type { GraphPlaces } from "../../engine/timing/files/graph-json.ts";
import type { RetimingGraph } from "../../engine/timing/retiming-graph.ts";
import { currentRequest, useDesign } from "./design.ts";
import { showFileWarnings } from "./file-warnings.ts";
import { askRetimer } from "../worker-clients/retime-worker.ts";
import { showWorkspace } from "./workspace.ts";

export interface OpenGraph {
  readonly name: string;
  readonly graph: RetimingGraph;
  readonly layout?: GraphPlaces;
  readonly symbols?: readonly GateSymbol[];
  /** Whether it came from the board or from before a reload. It must not then replace what is on the board. */
  readonly isCopy?: boolean;
  /** Of the circuit that was open or on its way then. Only a later one takes the graph's place. */
  readonly readingId: number;
}

/** A graph cannot be placed, so it stands in for the open circuit in Retime only. */
export const useGraphFile = create<{ readonly file: OpenGraph | null }>(() => ({ file: null }));

const nameOf = ({ name }: File, title = "A pasted graph"): string => (name === PASTED_NAME ? title : name);

export async function openGraphFile(file: File): Promise<void> {
  const read = await askRetimer(async (retimer) => retimer.readGraph(file));
  useDesign.setState({ refused: "error" in read ? read : null });
  if (!("error" in read)) openGraph(nameOf(file, read.title), read.graph, read.warnings, { layout: read.layout });
}

export function openGraph(
  name: string,
  graph: RetimingGraph,
  warnings: readonly Diagnostic[] = [],
  more?: Pick<OpenGraph, "layout" | "symbols" | "isCopy">,
): void {
  showFileWarnings(warnings);
  const readingId = currentRequest(useDesign.getState())?.readingId ?? 0;
  useGraphFile.setState({ file: { name, graph, readingId, ...more } });
  showWorkspace("retime");
}

export function closeGraphFile(): void {
  showFileWarnings([]);
  useGraphFile.setState({ file: null });
}

useDesign.subscribe(({ open }) => {
  const { file } = useGraphFile.getState();
  if (file && open && !open.request.unasked && open.request.readingId > file.readingId) closeGraphFile();
});
