import { pathDelays } from "../../src/engine/flow/retime-design/path-delays.ts";
import type { BeforeAndAfter, RetimeReport } from "../../src/engine/flow/retime-design/report.ts";
import { designCurveJob, retimeDesignJob } from "../../src/engine/flow/retime-design/retime-design.ts";
import { retimedFiles } from "../../src/engine/flow/retime-design/retimed-files.ts";
import { type RetimeSubject, subjectGraph } from "../../src/engine/flow/retime-design/subject.ts";
import { sourceText } from "../../src/engine/io/source-file.ts";
import { CellKind } from "../../src/engine/netlist/netlist.ts";
import { cellsOfKind } from "../../src/engine/netlist/stats.ts";
import type { FixedCell } from "../../src/engine/place/constraints.ts";
import { readFixedCsv } from "../../src/engine/place/files/fixed-csv.ts";
import type { PlaceOptions } from "../../src/engine/place/place.ts";
import type { CurvePoint } from "../../src/engine/retime/curve.ts";
import { RETIMING_METHODS } from "../../src/engine/retime/methods.ts";
import { type ConfidenceCurve, confidenceCurveJob } from "../../src/engine/retime/probabilistic/curve.ts";
import type { RetimeOptions } from "../../src/engine/retime/retime.ts";
import { type GraphReading, readGraph } from "../../src/engine/timing/files/read-graph.ts";
import { type YieldAnalysis, yieldJob, type YieldOptions } from "../../src/engine/timing/statistical/yield.ts";
import { type CircuitFiles, circuitFiles } from "../engine/circuit-file.ts";
import type { Refusal, StageProgress } from "../engine/protocol.ts";
import { loadFile } from "../engine/source-files.ts";
import { pool } from "../pool/browser-pool.ts";
import { attempt, drive } from "../pool/endpoint.ts";

type Listener = (progress: StageProgress) => void;

/** The engine's report, with what the page needs besides and must not work out on its own thread. */
export interface RetimeAnswer extends RetimeReport {
  /** By gate: the longest path through it. */
  readonly pathDelays: BeforeAndAfter<Float64Array>;
  /** The registers of a circuit that were free to move, with the bits of a bus under one name. */
  readonly freeRegisters: readonly string[];
  readonly files: {
    readonly circuit?: CircuitFiles;
    readonly graph?: Blob;
    readonly cells?: Blob;
    readonly sdc?: Blob;
  };
  /** For a placed circuit: the cells of the result that are held registers. */
  readonly heldCells?: readonly number[];
  /** For a placed circuit: the options that it was placed with, and every cell of the result fixed in its slot. */
  readonly placeOptions?: PlaceOptions & { readonly fixed: readonly FixedCell[] };
}

function freeRegisters(subject: RetimeSubject, { held }: RetimeReport): string[] {
  if ("graph" in subject) return [];
  const heldCells = new Set(held?.registers.map(({ cell }) => cell));
  const free = cellsOfKind(subject.netlist, CellKind.flipFlop).filter((cell) => !heldCells.has(cell));
  return [...new Set(Array.from(free, (cell) => subject.netlist.cellNames[cell].replace(/(?<=.)\[\d+\]$/, "")))];
}

function present(subject: RetimeSubject, report: RetimeReport): RetimeAnswer {
  const { result, cells, sdc } = retimedFiles(report);
  const files = {
    circuit: report.circuit && circuitFiles(report.circuit.netlist),
    graph: report.circuit ? undefined : new Blob([result()], { type: "application/json" }),
    sdc: sdc && new Blob([sdc()], { type: "text/plain" }),
  };
  const answer = {
    ...report,
    pathDelays: pathDelays(subject, report),
    freeRegisters: freeRegisters(subject, report),
    files,
  };
  if (!cells || "graph" in subject) return answer;
  const csv = cells();
  const heldNames = new Set(report.held?.registers.map(({ name }) => name));
  const retimed = report.circuit?.netlist ?? subject.netlist;
  return {
    ...answer,
    heldCells: [...cellsOfKind(retimed, CellKind.flipFlop)].filter((cell) => heldNames.has(retimed.cellNames[cell])),
    files: { ...files, cells: new Blob([csv], { type: "text/csv" }) },
    placeOptions: { ...subject.placeOptions, fixed: readFixedCsv(csv, "cells.csv") },
  };
}

/** It keeps nothing between calls: each has a worker to itself, and is cancelled by ending that worker. */
export const retimeService = {
  readGraph: (file: File): Promise<GraphReading | Refusal> =>
    attempt(async () => readGraph(sourceText(await loadFile(file)), file.name)),
  retime: (subject: RetimeSubject, options: RetimeOptions, listener: Listener): Promise<RetimeAnswer | Refusal> =>
    attempt(
      async () => present(subject, await drive(retimeDesignJob(subject, options), listener)),
      RETIMING_METHODS.find(({ id }) => id === options.method)?.options,
    ),
  curve: (subject: RetimeSubject, listener: Listener): Promise<CurvePoint[] | Refusal> =>
    attempt(() => drive(designCurveJob(subject), listener)),
  confidenceCurve: (
    subject: RetimeSubject,
    options: Parameters<typeof confidenceCurveJob>[1],
    listener: Listener,
  ): Promise<ConfidenceCurve | Refusal> =>
    attempt(() => drive(confidenceCurveJob(subjectGraph(subject), options), listener)),
  variation: (subject: RetimeSubject, options: YieldOptions, listener: Listener): Promise<YieldAnalysis | Refusal> =>
    attempt(() => drive(yieldJob(subjectGraph(subject), options, pool), listener)),
};
