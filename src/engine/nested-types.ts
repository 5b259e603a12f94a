// The types that the library's functions and results are made of, so that a user can name any of them. Those whose names
// are plain only inside their own folder are given fuller ones.
export type { Point as DrawingPoint } from "./classroom/drawing/geometry.ts";
export type { GraphLayout } from "./classroom/drawing/layout.ts";
export type {
  Annotations as DrawingAnnotations,
  Highlight as DrawingHighlight,
  Tone as DrawingTone,
} from "./classroom/drawing/marks.ts";
export type { PictureOptions as DrawingOptions } from "./classroom/drawing/picture.ts";
export type { GateSymbol } from "./classroom/drawing/symbols.ts";
export type { Problem as LessonProblem, Screen as LessonScreen, Stage as LessonStage } from "./classroom/lesson.ts";
export type { Move as RetimingMove, Direction as MoveDirection } from "./classroom/moves.ts";
export type { TraceOptions } from "./classroom/trace-options.ts";
export type { Step as TraceStep } from "./classroom/traces/step.ts";
export type { ClosedTiming, PlacedDesign } from "./flow/close-timing.ts";
export type { HoldCheck } from "./flow/short-paths.ts";
export type { Markup } from "./io/markup.ts";
export type { MayWait } from "./jobs/job.ts";
export type { RunningTask } from "./jobs/task.ts";
export type { CheckedNetlist } from "./netlist/builder.ts";
export type {
  CellLibrary,
  CellLogic,
  LibraryCell,
  LibraryOutput,
  LibraryRegister,
  Trigger,
} from "./netlist/cells/cell-library.ts";
export type { CellPower, PinEnergy } from "./netlist/cells/power-tables.ts";
export type {
  CellTables,
  LookupTable,
  PinCapacitance,
  Thresholds as CellThresholds,
  TimingArc,
  TimingCheck as CellTimingCheck,
  TransitionTables,
  WireLoad,
} from "./netlist/cells/timing-tables.ts";
export type { Covers, Clocking, Modules, LibraryDelays, Instance as CellInstance, CellTag } from "./netlist/netlist.ts";
export type { CellBinding, ControlPin } from "./netlist/netlist.ts";
export type { Control as AsynchronousControl, RegisterClass, RegisterClasses } from "./netlist/register-classes.ts";
export type { Adjacency } from "./numeric/adjacency.ts";
export type { Gaussian } from "./numeric/normal.ts";
export type { LoadOptions as GridLoadOptions } from "./place/choose-grid.ts";
export type { MethodFigure } from "./place/method.ts";
export type { MetricInfo } from "./place/metrics/metrics.ts";
export type { PlaceSettings } from "./place/place.ts";
export type { Start as StartPlacement } from "./place/start.ts";
export type { ReadResult } from "./read/read-netlist.ts";
export type { Retiming, RetimingFigure } from "./retime/method.ts";
export type { ConfidencePoint } from "./retime/probabilistic/curve.ts";
export type { PathTables, PathTable } from "./retime/races/path-table.ts";
export type { RebuiltCircuit } from "./retime/rebuild.ts";
export type { NetTimes } from "./retime/library/net-times.ts";
export type { Surroundings as RetimingSurroundings } from "./retime/library/trial.ts";
export type { RegisterTimes } from "./retime/method.ts";
export type { ScheduleSlacks } from "./retime/skew/clock-schedule.ts";
export type { ScaleSettings } from "./place/scale/options.ts";
export type { TrueScale } from "./place/scale/wires.ts";
export type { PeriodAndRegisters, Wires as RetimingWires } from "./retime/retime.ts";
export type { SharingKey } from "./retime/signals.ts";
export type { SkewRules } from "./retime/skew/clock-schedule.ts";
export type { Constraint as LagConstraint } from "./retime/textbook/constraints.ts";
export type { PathMatrices } from "./retime/textbook/matrices.ts";
export type { SimulationCheck } from "./retime/verify.ts";
export type { RouteSettings } from "./route/options.ts";
export type { RelocateSettings } from "./route/relocate/options.ts";
export type { NetClassReport } from "./route/report.ts";
export type { RoutingSite, Trees as RoutingTrees, DieTemperatures } from "./route/routing.ts";
export type { MetricChange } from "./runs/compare.ts";
export type { SweepRow } from "./runs/files/sweep-csv.ts";
export type { ChartPoint } from "./runs/history.ts";
export type { RunSource } from "./runs/origin.ts";
export type { RelocationRecord, RoutingSummary } from "./runs/routing-part.ts";
export type { Solvable as SolvableRun, RunIngredients } from "./runs/run.ts";
export type { SweepAxes, SweepValue } from "./runs/sweep-axes.ts";
export type { SweepOptions, SweepProgress } from "./runs/sweep.ts";
export type { LayerField } from "./thermal/stack.ts";
export type { CircuitTiming } from "./timing/circuit-graph.ts";
export type { ClassLayers, Layers as RegisterLayers } from "./timing/class-limits.ts";
export type { Crossing } from "./timing/crossings.ts";
export type { Holds as RegisterHolds } from "./timing/held-registers.ts";
export type { DelayModel } from "./timing/delay-model.ts";
export type { ConnectionDelay } from "./timing/period.ts";
export type { RegisterChains } from "./timing/register-chains.ts";
export type {
  Site as VertexSite,
  DelayDistribution,
  EdgeElectrical,
  Ties as LagTies,
  Lags,
  GraphPhases,
} from "./timing/retiming-graph.ts";
export type { CriticalCycle } from "./timing/sequential-timing.ts";
export type { StaticTiming } from "./timing/static-timing.ts";
export type { VariationProgress, SampledPeriods } from "./timing/statistical/monte-carlo.ts";
export type { StatisticalSlacks, SlackDistributions } from "./timing/statistical/slack.ts";
export type { PeriodEstimate } from "./timing/statistical/srta.ts";
export type { Random } from "./numeric/random.ts";
export type { OptionText } from "./options.ts";
export type { LoadBounds } from "./place/grid.ts";
