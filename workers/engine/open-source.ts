import { proxy } from "comlink";
import { readActivityCsv } from "../../src/engine/read/activity-csv.ts";
import { sourceText } from "../../src/engine/io/source-file.ts";
import { likelyResets } from "../../src/engine/netlist/activity.ts";
import { createDesign, type Design, designWithActivity } from "../../src/engine/netlist/design.ts";
import { circuitStructure, type Structure } from "../../src/engine/inspect/structure.ts";
import { cellsMatching, keepInPlace } from "../../src/engine/netlist/keep.ts";
import { clocklessFlipFlops } from "../../src/engine/netlist/name-clock.ts";
import { CellKind, type Netlist } from "../../src/engine/netlist/netlist.ts";
import { buildSample, MAPPED_SAMPLE } from "../../src/engine/netlist/samples/catalogue.ts";
import { cellsOfKind, netlistCounts } from "../../src/engine/netlist/stats.ts";
import { sweep } from "../../src/engine/netlist/sweep.ts";
import { hasTimingTables } from "../../src/engine/timing/library/library-timing.ts";
import { registerChains } from "../../src/engine/timing/register-chains.ts";
import type { Circuit, DesignSummary, StageProgress, OpenRequest, Refusal } from "./protocol.ts";
import type { readFiles } from "./read-files.ts";
import { diagnosticOf, readUserFile } from "./source-files.ts";
import { circuitTitle } from "../../src/engine/runs/origin.ts";
import { askOnce } from "../pool/ask-once.ts";
import { originOf } from "./run-origin.ts";
import { whyNoTrueScale } from "../../src/engine/place/scale/true-scale.ts";
import { circuitHashOf } from "../../src/engine/runs/run.ts";

/**
 * Reads or generates a circuit; null if `signal` aborts first. Files are read in a worker of their own, because Yosys
 * can only be stopped by ending its thread, and so that a file that exhausts memory leaves the open design alone.
 */
export async function readCircuit(
  { source, top, verilog, sweep: swept }: OpenRequest,
  onProgress: (progress: StageProgress) => void,
  signal: AbortSignal,
): Promise<Circuit | Refusal | null> {
  if (source.kind === "run") return { netlist: source.netlist, tops: [], warnings: [] };
  if (source.kind === "sample" && source.id !== MAPPED_SAMPLE.id) {
    const netlist = buildSample(source.id, source.size);
    return { netlist: swept ? sweep(netlist) : netlist, tops: [], warnings: [] };
  }
  const files = source.kind === "files" ? source.files : await mappedSample(source.size);
  const worker = new Worker(new URL("./reader.worker.ts", import.meta.url), { type: "module" });
  const answer = await askOnce<typeof readFiles, Circuit | Refusal>(
    worker,
    async (read) => read(files, { top, verilog, sweep: swept }, proxy(onProgress)),
    signal,
  );
  return signal.aborted ? null : answer;
}

/** The mapped sample's netlist and library, whose generators are fetched only now. */
export async function mappedSample(size: number): Promise<File[]> {
  const { mappedSampleFiles } = await import("../../src/engine/netlist/samples/mapped/files.ts");
  return mappedSampleFiles(size).map(({ name, content }) => new File([content], name));
}

/** Reads one of the user's tables with `parse`. */
export function readUserTable<Table>(
  file: File,
  parse: (text: string, name: string) => Table,
): Promise<Table | Refusal> {
  return readUserFile(file, (source) => parse(sourceText(source), source.name));
}

/** A change of activity simulates the same netlist again, and need not find its structure again. */
const structures = new WeakMap<Netlist, Structure>();

function structureOf(netlist: Netlist): Structure {
  const structure = structures.get(netlist) ?? circuitStructure(netlist);
  structures.set(netlist, structure);
  return structure;
}

/** Finds a circuit's activity, and sums the design up for the page. */
export async function simulateCircuit(
  { netlist: asRead, tops, parameters, canMap, warnings }: Circuit,
  request: OpenRequest,
): Promise<{ design: Design; summary: DesignSummary } | Refusal> {
  const { table, recorded, ...options } = request.activity;
  const measured = table ? await readUserTable(table, readActivityCsv) : undefined;
  if (measured && "error" in measured) return measured;
  const namesOf = (kind: CellKind): string[] => Array.from(cellsOfKind(asRead, kind), (cell) => asRead.cellNames[cell]);
  const registersOf = (pattern: string): Set<number> =>
    new Set(cellsMatching(asRead, pattern).filter((cell) => asRead.cellKinds[cell] === CellKind.flipFlop));
  try {
    const { keep = [] } = request;
    const netlist = keepInPlace(asRead, keep);
    const design = recorded
      ? designWithActivity(netlist, recorded.toggles)
      : createDesign(netlist, { ...options, measured });
    const summary = {
      name: circuitTitle(netlist.name, originOf(request)),
      modelName: netlist.name,
      circuitHash: circuitHashOf(design.netlist),
      hasLogic: netlist.hasLogic,
      hasLibraryCells: netlist.bindings.size > 0,
      lacksClock: clocklessFlipFlops(netlist).length > 0,
      counts: netlistCounts(netlist),
      hasLibrary: netlist.library !== null,
      timeUnitPs: [...(netlist.library?.values() ?? [])].find(({ tables }) => tables)?.tables?.timeUnit,
      whyNoTrueScale: whyNoTrueScale(netlist),
      hasTimingTables: hasTimingTables(netlist),
      structure: structureOf(asRead),
      tops,
      parameters,
      canMap,
      inputs: namesOf(CellKind.input),
      outputs: namesOf(CellKind.output),
      resets: likelyResets(netlist),
      heldRegisters: netlist.hasLogic ? registerChains(netlist).reasons : new Map(),
      keptBy: new Map(keep.map((pattern) => [pattern, registersOf(pattern)])),
      modules: netlist.modules,
      cellAreas: netlist.cellAreas,
      warnings: [...warnings, ...design.warnings],
    };
    return { design, summary };
  } catch (error) {
    return { error: diagnosticOf(error) };
  }
}
