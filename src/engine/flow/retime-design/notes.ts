import { mappedNetlist } from "../../netlist/cells/mapped-netlist.ts";
import { CellKind, NONE } from "../../netlist/netlist.ts";
import { registerClasses } from "../../netlist/register-classes.ts";
import { rowLength } from "../../numeric/adjacency.ts";
import { listNames } from "../../netlist/warning-list.ts";
import { timesRegisters } from "../../retime/method.ts";
import { hasTimingTables, libraryTimeUnit, libraryTiming } from "../../timing/library/library-timing.ts";
import { describePorts } from "../../timing/ports.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import { formatCount, formatTime } from "../../wording.ts";
import type { ChosenMethod, CircuitRetiming } from "../../retime/retime.ts";
import { type HeldReport } from "./held.ts";
import { heldNotes } from "./held-wording.ts";
import { DEFAULT_TOLERANCE } from "../../place/choose-grid.ts";
import type { PlacedRetiming } from "../retime-placed.ts";
import { describeHold } from "../wording.ts";
import type { RetimeNote } from "./report.ts";
import type { CircuitSubject } from "./subject.ts";

/** What the notes on a circuit's retiming are drawn from. */
interface Facts extends ChosenMethod {
  readonly subject: CircuitSubject;
  readonly held: HeldReport;
  /** The method's options that the user gave. */
  readonly given: Readonly<Record<string, unknown>>;
  readonly result: CircuitRetiming & Partial<Pick<PlacedRetiming, "hold" | "tolerance">>;
}

/** Each kind of note, in the order that users see them. A new kind is one function here, and every front end shows it. */
const NOTE_WRITERS: readonly ((facts: Facts) => RetimeNote | RetimeNote[] | null)[] = [
  unpaddedSynchronisers,
  routedDelays,
  scheduleWithoutLibrary,
  libraryPeriods,
  unplacedWires,
  scheduleMargin,
  libraryLimit,
  libraryRegisterTimes,
  copiedRegisters,
  ({ held }) => heldNotes(held),
  initialState,
  unsharedRegisters,
  assumedZero,
  libraryCells,
  simulated,
  nominalPeriods,
  holdInSlots,
  raisedTolerance,
  plainPeriods,
];

/** What a user should know of a circuit's retiming besides its figures. */
export function retimingNotes(facts: Facts): RetimeNote[] {
  return NOTE_WRITERS.flatMap((write) => write(facts) ?? []);
}

function unpaddedSynchronisers({ result: { unpadded = [] } }: Facts): RetimeNote | null {
  if (unpadded.length === 0) return null;
  const text = `The hold time is not met after ${listNames(unpadded, String)}. A synchroniser stays whole, as do two kept registers in a row: a buffer between the stages would shorten the time that a metastable value has to settle.`;
  return { code: "synchroniser-hold", text, cells: unpadded };
}

function routedDelays({ subject: { routing, netlist, model }, result }: Facts): RetimeNote | null {
  if (!routing) return null;
  if (result.timer) {
    const text =
      "Retiming changes the nets, so the library's timer takes their RC from the placement, not from the routes.";
    return { code: "estimated-wires", text };
  }
  const { router, gateDelay } = routing.settings;
  const unitPs = (model?.delays === "library" ? libraryTimeUnit(netlist) : undefined) ?? gateDelay;
  const text = `Wires take their Elmore delays as routed by ${router}. One unit of time is ${unitPs} ps. The result is not placed or routed again.`;
  return { code: "routed-delays", text };
}

function scheduleWithoutLibrary({ result: { schedule, netlist } }: Facts): RetimeNote | null {
  if (!schedule || schedule.slacks || !hasTimingTables(netlist)) return null;
  const text =
    "This schedule is not in the library's times, so a timer will not accept its SDC. Choose the library's delays for one that it will.";
  return { code: "schedule-without-library", text };
}

function libraryPeriods({ result: { timer } }: Facts): RetimeNote | null {
  if (!timer) return null;
  const text = `Periods are in ${timer.unit}, from the library's tables, with clock-to-Q and setup times and an ideal clock.`;
  return { code: "library-periods", text: timer.kept ? `${text} The circuit stays as it was read.` : text };
}

/** Says why the period differs from that of the same circuit's placement. */
function unplacedWires({ subject: { netlist, placement }, result: { timer, schedule } }: Facts): RetimeNote | null {
  if (placement || !(timer || schedule?.slacks)) return null;
  const { wireLoad } = libraryTiming(netlist);
  const wires = wireLoad === null ? "take no time" : `are estimated by the library's wire-load model ${wireLoad}`;
  return { code: "unplaced-wires", text: `Wires ${wires} here, so a placement of this circuit has another period.` };
}

function scheduleMargin({ result: { figures } }: Facts): RetimeNote | null {
  const like = figures?.find(({ key }) => key === "periodBeforeWithMargin");
  if (!like) return null;
  const text = `The new period includes a margin on every path, and the old one does not. With that margin the old one is ${formatTime(like.value, 5)} ${like.unit}.`;
  return { code: "schedule-margin", text };
}

function libraryLimit({ result: { timer, period, before }, method, times }: Facts): RetimeNote | null {
  if (!timer || times.longestPeriod) return null;
  if (timer.limit === Infinity && period > before.period) {
    const text =
      "The result is slower than the circuit that was read. That is the price of keeping its short paths from racing.";
    return { code: "slower-for-hold", text };
  }
  if (!method.savesArea || timer.limit === Infinity) return null;
  const text = `No period was given, so the present ${formatTime(timer.limit, 5)} ${timer.unit} was the limit. A longer one may save more.`;
  return { code: "present-period", text };
}

function libraryRegisterTimes({ result: { timer }, method, given }: Facts): RetimeNote[] {
  if (!timer) return [];
  const { hold, leastClockToQ } = timer.registerTimes;
  const time = (value: number): string => `${formatTime(value, 5)} ${timer.unit}`;
  const notes: RetimeNote[] = [];
  if (method.accountsFor?.includes("hold")) {
    const source = typeof given.hold === "number" ? `${time(given.hold)}, as given` : `the library's ${time(hold)}`;
    const text = `The hold time is ${source}. The registers' least clock-to-Q time, ${time(leastClockToQ)}, counts toward it.`;
    notes.push({ code: "library-hold", text });
  }
  if (given.setup || given.clockToQ) {
    const text = "The setup or clock-to-Q time that was given is not used, as the library has its own.";
    notes.push({ code: "library-times", text });
  }
  return notes;
}

function copiedRegisters({ result: { timer } }: Facts): RetimeNote | null {
  if (!timer || timer.copies <= 0) return null;
  const text = `It has ${formatCount(timer.copies, "extra register")} to split heavy loads on critical paths. Each is a copy of another.`;
  return { code: "copied-registers", text };
}

function initialState({ result }: Facts): RetimeNote | null {
  const { feasible, period, registers, ideal, limitedGates } = result;
  if (limitedGates.length === 0) return null;
  const costs: string[] = [];
  if (period > ideal.period)
    costs.push(`a period of ${formatTime(period, 5)} instead of ${formatTime(ideal.period, 5)}`);
  if (registers > ideal.registers) costs.push(formatCount(registers - ideal.registers, "more register"));
  const resets = result.circuit.chains.registerClasses.classes.some(({ controls }) => controls.length > 0);
  const cause = `No initial ${resets ? "and reset " : ""}state allows moving registers further back across ${listNames(limitedGates, String)}.`;
  if (result.timer) return { code: "no-initial-state", text: cause, cells: limitedGates };
  const effect = feasible
    ? `That cost ${costs.join(" and ") || "nothing"}.`
    : "But for that, there would be a retiming.";
  return { code: "no-initial-state", text: `${cause} ${effect}`, cells: limitedGates };
}

function unsharedRegisters({ result: { feasible, registers, ideal, limitedGates } }: Facts): RetimeNote | null {
  const extra = registers - ideal.registers;
  // With limited gates, the note on the initial state has counted the extra registers.
  if (!feasible || extra <= 0 || limitedGates.length > 0) return null;
  const text = `Branches that cannot share their registers cost ${formatCount(extra, "more register")}.`;
  return { code: "unshared-registers", text };
}

function assumedZero({ result }: Facts): RetimeNote | null {
  if (result.assumedZero === 0) return null;
  const text = `Flip-flops with no definite initial value were taken to start at 0: ${result.assumedZero} of them.`;
  return { code: "assumed-zero", text };
}

/** What a mapped circuit gained besides its registers, and what its cells cannot express. */
function libraryCells({ result }: Facts): RetimeNote[] {
  const { netlist, origins, circuit, controlGates } = result;
  if (!netlist.library || netlist === circuit.netlist) return [];
  const { cellKinds, cellNames, clocking, bindings } = netlist;
  const notes: RetimeNote[] = [];
  if (controlGates) {
    const text = `The library has no flip-flop that fits some registers as it is, so ${formatCount(controlGates, "gate")} had to be added at their pins.`;
    notes.push({ code: "added-gates", text });
  }
  const wasMapped = (cell: number): boolean => origins[cell] === NONE || circuit.netlist.bindings.has(origins[cell]);
  const isConstant = (cell: number): boolean => rowLength(netlist.fanin, cell) === 0;
  const givenUnmapped = mappedNetlist(circuit.netlist).unmapped.map((cell) => circuit.netlist.cellKinds[cell]);
  const plain = mappedNetlist(netlist)
    .unmapped.filter((cell) => wasMapped(cell) && !isConstant(cell) && cellKinds[cell] !== CellKind.opaque)
    .filter((cell) => cellKinds[cell] === CellKind.gate || !givenUnmapped.includes(CellKind.flipFlop))
    .map((cell) => cellNames[cell]);
  if (plain.length > 0) {
    const text = `The library has no cell for ${listNames(plain, String)}, which the result has as plain logic.`;
    notes.push({ code: "unmapped-cells", text, cells: plain });
  }
  const { classes, classOf } = registerClasses(netlist);
  const high = [...bindings.keys()]
    .filter((cell) => cellKinds[cell] === CellKind.flipFlop && clocking.initialValues[cell] === 1)
    .filter((cell) => classes[classOf[cell]].controls.length === 0)
    .map((cell) => cellNames[cell]);
  if (high.length > 0) {
    const forward = result.lags.reduce((most, lag) => Math.max(most, -lag), 0);
    const advice =
      forward > 0 ? ` Hold any synchronous reset for ${formatCount(forward, "more cycle")} after power-up.` : "";
    const text = `To match the original from its first cycle, ${formatCount(high.length, "flip-flop")} with no reset must start at 1, which a library cell cannot promise: ${listNames(high, String)}.${advice}`;
    notes.push({ code: "initial-value-needed", text, cells: high });
  }
  return notes;
}

function simulated({ result: { check } }: Facts): RetimeNote | null {
  if (!check) return null;
  const extent = `${check.runs} runs of ${check.cycles} cycles`;
  const text = `It matched the original on ${formatCount(check.signals, "output")} in simulation: ${extent} on random inputs.`;
  return { code: "simulated", text };
}

/** Whether the registers were given slots after the method had answered. */
function tookSlots({ subject, result }: Facts): boolean {
  return result.feasible && subject.placement !== undefined && (!subject.routing || result.timer !== undefined);
}

function nominalPeriods(facts: Facts): RetimeNote | null {
  if (!tookSlots(facts) || !facts.method.accountsFor?.includes("variation")) return null;
  const text = "The yields are those at the period promised. The placements’ periods are for nominal delays.";
  return { code: "nominal-periods", text };
}

function holdInSlots({ result: { hold } }: Facts): RetimeNote | null {
  if (!hold) return null;
  const text = describeHold(hold);
  return hold.violations.length > 0
    ? { code: "hold-violated", text, cells: hold.violations }
    : { code: "hold-met", text };
}

function raisedTolerance({ subject, result: { tolerance } }: Facts): RetimeNote | null {
  const given = subject.placeOptions?.tolerance ?? DEFAULT_TOLERANCE;
  if (tolerance === undefined || tolerance <= given) return null;
  const text = `The retimed circuit's cells do not fit the grid at a load tolerance of ${given}, so it was raised to ${tolerance}. To keep ${given}, place the retimed circuit afresh on a coarser grid.`;
  return { code: "tolerance-raised", text };
}

function plainPeriods(facts: Facts): RetimeNote | null {
  if (facts.result.timer || !tookSlots(facts) || !timesRegisters(facts.method)) return null;
  const text =
    "The periods in legal slots leave out clock-to-Q times, clock delays and loads, and races are not checked again there.";
  return { code: "plain-periods", text };
}

/** The note on a graph's ports, if it has any. */
export function portNotes(graph: RetimingGraph): RetimeNote[] {
  const [{ ports, ids }, text] = [graph, describePorts(graph)];
  if (!ports || text === null) return [];
  const code = ports.free ? "ports-free" : ports.inferred ? "ports-inferred" : "ports-held";
  return [{ code, text, cells: [...ports.inputs, ...ports.outputs].map((vertex) => ids[vertex]) }];
}
