// The public library. Every name here is a promise to keep it working, so nothing is exported in passing.
export { type Diagnostic, formatDiagnostic, InputError, OptionError } from "./diagnostics.ts";
export type * from "./nested-types.ts";
export { finish, finishAsync, type Job } from "./jobs/job.ts";
export type { TaskPool } from "./jobs/task.ts";

export { readActivityCsv } from "./read/activity-csv.ts";
export { writeCellsCsv } from "./place/files/cells-csv.ts";
export { readFixedCsv } from "./place/files/fixed-csv.ts";
export { readCellsCsv } from "./place/files/start-csv.ts";
export { readNetlist, type ReadOptions, type SourceFile } from "./read/read-netlist.ts";
export { readStackJson, writeStackJson } from "./thermal/files/stack-json.ts";
export type { VerilogSettings } from "./read/verilog/settings.ts";
export { writeBlif } from "./read/blif/write-blif.ts";
export { writeVerilog } from "./read/verilog/write-verilog.ts";
export { type NetlistFormat, writeNetlist, type WriteOptions, type WrittenNetlist } from "./read/write-netlist.ts";
export { nameClock } from "./netlist/name-clock.ts";

export type { ActivityOptions } from "./netlist/activity-options.ts";
export { type MappedInstance, type MappedNetlist, mappedNetlist } from "./netlist/cells/mapped-netlist.ts";
export { createDesign, type Design } from "./netlist/design.ts";
export { CellKind, type Netlist } from "./netlist/netlist.ts";
export { buildSample } from "./netlist/samples/catalogue.ts";
export { mappedSampleFiles } from "./netlist/samples/mapped/files.ts";
export { type NetlistCounts, netlistCounts } from "./netlist/stats.ts";

export { readHgr } from "./read/read-hgr.ts";
export { type HypergraphReading, readHypergraph } from "./read/read-metis.ts";
export type { JsonOptions } from "./io/json.ts";
export type { Hypergraph } from "./hypergraph/hypergraph.ts";
export { connectivity } from "./netlist/connectivity.ts";
export type { PartitionOptions } from "./partition/options.ts";
export { partition, type Partition, partitionJob, type PartitionProgress } from "./partition/partition.ts";

export type { FixedCell } from "./place/constraints.ts";
export { type Grid, type Placement, slotPosition } from "./place/grid.ts";
export type { CutPlane, MethodIdea, SlotBox } from "./place/idea.ts";
export type { Effort, PlacementProgress, PlacementResult } from "./place/method.ts";
export { methodFigures } from "./place/method-figures.ts";
export { evaluatePlacement } from "./place/metrics/evaluate.ts";
export type { CommonMetrics, Evaluation, Metrics, SlotMaps, TrueMetrics } from "./place/metrics/metrics.ts";
export { libraryPower, type LibraryPower } from "./timing/library/library-power.ts";
export { chooseGrid, type GridChoice } from "./place/choose-grid.ts";
export { place, placementJob, type PlaceOptions } from "./place/place.ts";
export type { CustomMethod } from "./place/custom/custom-method.ts";
export type { CustomOption } from "./place/custom/custom-options.ts";
export type { CustomNet, CustomProblem } from "./place/custom/custom-problem.ts";
export type { CustomRecord } from "./place/custom/custom-record.ts";
export type { CustomResult } from "./place/custom/run-custom.ts";
export { choiceOption, flagOption, numberOption } from "./options.ts";

export type { Legality } from "./place/score/legality.ts";
export type { GivenPlacement } from "./place/score/take-placement.ts";
export type { Verdict as PlacementVerdict, Violation as PlacementViolation } from "./place/score/verdict.ts";
export { type Score, type ScoreOptions, scorePlacement } from "./runs/score.ts";

export { readRunFile, writeRunFile } from "./runs/files/run-file.ts";
export { historyPart, runHistory } from "./runs/files/history-part.ts";
export { type Moment, withHistory, writeHistoryCsv } from "./runs/history.ts";
export { commandLine } from "./runs/command-line.ts";
export { differenceMap, metricChanges, type TemperatureMap, temperatureMap } from "./runs/compare.ts";
export {
  comparedFigures,
  comparedNotes,
  type ComparedRun,
  compareRuns,
  type MappedRun,
} from "./runs/maps/comparison.ts";
export type { MapQuantity } from "./runs/maps/quantities.ts";
export type { RunMaps } from "./runs/maps/run-maps.ts";
export type { SweepPlotAxes } from "./runs/sweep-plot.ts";
export type { TemperatureUnit } from "./io/temperature-units.ts";
export type { MapView } from "./runs/maps/picture.ts";
export { createRun, type Run, runDesign, type RunOrigin, runPlacement, type RunSummary } from "./runs/run.ts";

export { readHotspot } from "./thermal/files/read-hotspot.ts";
export { type BlockReading, blockReadings } from "./thermal/blocks.ts";
export type { FloorplanBlock, FloorplanSettings } from "./thermal/floorplan.ts";
export { type PowerTraceOptions, traceResponseJob } from "./thermal/trace-response.ts";
export { writeBlocksCsv, writeBlockTrace } from "./thermal/files/block-tables.ts";
export { writeHotspot } from "./thermal/files/write-hotspot.ts";
export { describePlacementStack, describeRunStack } from "./runs/thermal-study.ts";
export {
  type ComparedStack,
  compareStacks,
  type NamedStack,
  type StackComparison,
  type StackPeak,
} from "./runs/stacks/compare-stacks.ts";
export { writeStacksSvg } from "./runs/stacks/stack-figure.ts";
export type { StackView } from "./runs/stacks/stack-picture.ts";
export type { CellMap } from "./thermal/cell-map.ts";
export { buildStack, describeStack, type LayerDescription, type StackDescription } from "./thermal/description.ts";
export { editStack, type StackOptions } from "./thermal/stack-options.ts";
export type {
  PackageLayer,
  PackagePlate,
  PackageTemperatures,
  PartTemperatures,
  RingTemperatures,
  ThermalPackage,
} from "./thermal/package/package.ts";
export { createPackage, type PackageValues } from "./thermal/package/edit.ts";
export type { StackTemperatures } from "./thermal/network.ts";
export { stepResponseJob, type StepResponseOptions, type StepResponseProgress } from "./thermal/step-response.ts";
export type { ThermalLayer, ThermalStack } from "./thermal/stack.ts";
export { solveSteady, type SteadyState } from "./thermal/steady.ts";
export {
  dummyViasJob,
  type DummyViaBond,
  type DummyViaOptions,
  type DummyViaPoint,
  type DummyViaProgress,
  type DummyVias,
  placeDummyVias,
} from "./thermal/vias/dummy-vias.ts";
export type { Technology } from "./thermal/technology.ts";
export { transientJob, type TransientOptions, type TransientProgress } from "./thermal/transient.ts";

export { type GraphPlaces, readGraphJson, writeGraphJson } from "./timing/files/graph-json.ts";
export type { GraphFormat } from "./io/file-kind.ts";
export { type GraphReading, readGraph } from "./timing/files/read-graph.ts";
export { writeGraph } from "./timing/files/write-graph.ts";
export { graphSvg } from "./classroom/files/graph-svg.ts";
export { graphTikz } from "./classroom/files/graph-tikz.ts";
export {
  analysePipeline,
  type Pipeline,
  pipelineDiagram,
  type PipelineFault,
  type PipelineFigures,
  type PipelineOptions,
} from "./classroom/pipelining/pipeline.ts";
export { bestPipeline, type PipelineChoice, pipelineChoices } from "./classroom/pipelining/best-pipeline.ts";
export type { PortPath } from "./classroom/pipelining/stages.ts";
export { addStage } from "./classroom/pipelining/contours.ts";
export { type CutsetTest, delayCutset, testCutset } from "./classroom/dsp/cutsets.ts";
export { type Loop, loopBounds, type LoopBounds } from "./classroom/dsp/loops.ts";
export { samplePeriod, unfoldGraph } from "./classroom/dsp/unfolding.ts";
export { cSlowGraph, pipelineGraph } from "./classroom/transforms.ts";
export { type CurvePoint, tradeOffJob } from "./retime/curve.ts";
export type { Explanation, RetimingProgress } from "./retime/method.ts";
export {
  type CircuitRetiming,
  type GraphRetiming,
  retimeCircuit,
  retimeCircuitJob,
  type RetimeCircuitOptions,
  retimeGraph,
  retimeGraphJob,
  type RetimeGraphOptions,
  type RetimeOptions,
} from "./retime/retime.ts";
export type { ClockSchedule, ScheduledRegister, ScheduleSlacks, TightPath } from "./retime/skew/clock-schedule.ts";
export { writeSdc } from "./retime/files/write-sdc.ts";
export {
  type HeldCost,
  type HeldRegister,
  heldRegisters,
  type HeldRegisters,
  type HeldReport,
  type NamedClass,
  type NamedCrossing,
} from "./flow/retime-design/held.ts";
export { keepInPlace } from "./netlist/keep.ts";
export type { HoldReason } from "./timing/held-registers.ts";
export { designCurveJob, retimeDesign, retimeDesignJob } from "./flow/retime-design/retime-design.ts";
export type {
  BeforeAndAfter,
  BlamedPath,
  PathStep,
  RegisterMove,
  RetimedCircuit,
  RetimedPlacement,
  RetimeNote,
  RetimeReport,
  WireFitting,
} from "./flow/retime-design/report.ts";
export { type RetimedFiles, retimedFiles } from "./flow/retime-design/retimed-files.ts";
export type { CircuitSubject, RetimeSubject } from "./flow/retime-design/subject.ts";
export { type PlacedRetiming, retimePlaced, retimePlacedJob } from "./flow/retime-placed.ts";
export type { HoldCheck } from "./flow/short-paths.ts";

export { type CircuitGraph, circuitGraph } from "./timing/circuit-graph.ts";
export { withFreePorts } from "./timing/ports.ts";
export type { Ports, RetimingGraph, VertexKind } from "./timing/retiming-graph.ts";
export { analyseTiming, type TimingAnalysis } from "./timing/analysis.ts";
export { placedGraph } from "./flow/placed-graph.ts";
export {
  analyseYield,
  statisticalSlackJob,
  type YieldAnalysis,
  yieldJob,
  type YieldOptions,
  yieldsAt,
} from "./timing/statistical/yield.ts";
export { type ConfidenceCurve, confidenceCurveJob } from "./retime/probabilistic/curve.ts";
export { buildFilter } from "./retime/probabilistic/filters.ts";
export { hasTimingTables, libraryTiming, type LibraryTiming } from "./timing/library/library-timing.ts";
export type { PathPoint } from "./timing/library/bound-timing.ts";
export { type LibraryWires, NO_WIRES } from "./timing/library/net-loads.ts";
export { clockPeriod } from "./timing/period.ts";
export { loadSolver } from "./numeric/lp.ts";
export { retimedPeriod } from "./timing/retimed-period.ts";

export { readSweepCsv, writeSweepCsv } from "./runs/files/sweep-csv.ts";
export { writeSweepSvg } from "./runs/files/sweep-svg.ts";
export { paretoFront, sweepJob, type SweepResult } from "./runs/sweep.ts";
export { planSweep, type SweepPoint } from "./runs/sweep-plan.ts";

export { writeDifferenceSvg, writeHeatMapSvg } from "./runs/files/heat-map-svg.ts";
export { writeReportHtml } from "./runs/files/report-html.ts";
export { writeMapsCsv, writeMetricsCsv, writeTemperaturesCsv } from "./runs/files/runs-csv.ts";

export { writeTreesJson } from "./route/files/trees-json.ts";
export type { RouteOptions } from "./route/options.ts";
export { evaluateRouting, type RoutingMetrics } from "./route/report.ts";
export { route, routingJob, type RoutingProgress } from "./route/route.ts";
export type { RelocateOptions } from "./route/relocate/options.ts";
export { relocate, type Relocation, relocationJob, type ViaSlide } from "./route/relocate/relocate.ts";
export { type RoutedTiming, routedTiming } from "./route/routed-timing.ts";
export { routedWires } from "./route/routed-wires.ts";
export { routedRun, runRouting } from "./runs/routed-run.ts";
export { type NetTree, type Routing, treeOf } from "./route/routing.ts";

export type {
  RowsCase,
  RowsCircuit,
  RowsDie,
  RowsPlacement,
  RowsProgress,
  RowsSnapshot,
  RowsSpread,
  TerminalRule,
} from "./rows/case.ts";
export { readRowsCase } from "./rows/files/read-case.ts";
export { readRowsResult, type RowsReading, writeRowsResult } from "./rows/files/result.ts";
export { writeRowsCase } from "./rows/files/write-case.ts";
export { describeRowsStack, type RowsHeat, rowsHeat } from "./rows/netlists/heat.ts";
export { type NetlistOnRows, netlistOnRows } from "./rows/netlists/netlist-on-rows.ts";
export type { NetlistRowsOptions } from "./rows/netlists/options.ts";
export { checkRowsFit } from "./rows/fit.ts";
export { rowsSampleFile, type RowsSampleOptions } from "./rows/sample.ts";
export { type RowsDieScore, type RowsScore, scoreRows } from "./rows/score.ts";
export type { RowsFault, RowsRule, RowsViolation } from "./rows/violations.ts";
export { compareRowsRuns, type RowsChange, type RowsComparison } from "./runs/rows/compare-rows.ts";
export { writeRowsCellsCsv, writeRowsMetricsCsv, writeRowsRunResult } from "./runs/rows/rows-exports.ts";
export { readRowsRunFile, writeRowsRunFile } from "./runs/rows/rows-run-file.ts";
export { createRowsRun, type RowsRun, type RowsRunIngredients, rowsRunOfResult } from "./runs/rows/rows-run.ts";
export { type RowsRunSummary, summariseRowsRun } from "./runs/rows/rows-summary.ts";
export { type RowsView, writeRowsSvg } from "./runs/rows/rows-svg.ts";
export type { Scale } from "./runs/compare.ts";

export type { LayerReading } from "./thermal/readings.ts";

export { flow, flowJob, type FlowOptions, type FlowProgress, type FlowResult } from "./flow/flow.ts";
export type { TimerVerdict } from "./retime/library/search.ts";
export type { RegisterTimes } from "./retime/method.ts";
export type { NetTimes } from "./retime/library/net-times.ts";
export type { Surroundings } from "./retime/library/trial.ts";
export type { FlowPeriods } from "./flow/periods.ts";
export { flowRun } from "./runs/flow-run.ts";

export {
  type AssignmentOptions,
  type AssignmentTask,
  assignmentTasks,
  createAssignment,
} from "./classroom/authoring/assignment.ts";
export { type ExerciseOptions, generateExercise } from "./classroom/exercises.ts";
export type { Answer, Lesson, LessonFile, LessonRules, Pointer, Verdict } from "./classroom/lesson.ts";
export { type Trace, traceAlgorithm } from "./classroom/trace.ts";
export { type Measure, readTypedNumber, type TypedNumber } from "./classroom/student/typed-numbers.ts";
export { variantNotes } from "./classroom/student/variant-notes.ts";
export { variantFor } from "./classroom/student/variants.ts";
export { judge } from "./classroom/problem.ts";
export { writeLessonLink } from "./classroom/files/classroom-links.ts";
export { readAssignment } from "./classroom/grading/assignment.ts";
export {
  type ClassGrade,
  type ClassReport,
  type Grade,
  gradeClass,
  gradeLinks,
  type GradingOptions,
  writeGradesCsv,
} from "./classroom/grading/grades.ts";
export type { GradeFlag } from "./classroom/grading/marking.ts";
export type { ScreenReport } from "./classroom/grading/mistakes.ts";
export { openLesson, readLessonJson } from "./classroom/files/lesson-json.ts";
export { writeWorksheetHtml } from "./classroom/files/worksheet-html.ts";
export {
  placeRows,
  rowsJob,
  type RowsOptions,
  type RowsResult,
  type RowsSettings,
  type RowsStep,
} from "./rows/rows.ts";
