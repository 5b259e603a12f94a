import { samplePeriod } from "../../engine/classroom/dsp/unfolding.ts";
import type { RetimeReport } from "../../engine/flow/retime-design/report.ts";
import type { RetimeSubject } from "../../engine/flow/retime-design/subject.ts";
import { formatTime } from "../../engine/wording.ts";
import { libraryReminder, libraryUnitOf, type TimingInput } from "../input/timing-input.ts";
import { printDiagnostic, printJson, printParagraphs, printSummary } from "./output.ts";

/** A retiming with what the command did to get it. */
interface Retimed {
  readonly input: TimingInput;
  readonly subject: RetimeSubject;
  /** Sentences on any placing or routing that came first. */
  readonly remarks: readonly string[];
  readonly report: RetimeReport;
}

/** Prints a retiming as a table and sentences. */
export function printRetiming(retimed: Retimed): void {
  const { input, report } = retimed;
  const { method, feasible, before, after, figures, circuit, placement } = report;
  input.warnings.forEach(printDiagnostic);
  const delayUnit = libraryUnitOf(input) ?? "units of time";
  const periodUnit = placement ? `${delayUnit}, with every register in a legal slot` : delayUnit;
  // Tables are not exact to more digits than these.
  const shown = (time: number): string => formatTime(time, libraryUnitOf(input) ? 6 : undefined);
  const { unfolding } = report.graph;
  const perSample = ({ period }: { period: number }): string => formatTime(samplePeriod(report.graph, period), 5);
  const rows = [
    ["", "Before", "After"],
    ["Clock period", shown(before.period), shown(after.period), circuit ? periodUnit : ""],
    ...(unfolding ? [["Sample period", perSample(before), perSample(after), `${unfolding} samples a cycle`]] : []),
    ["Registers", String(before.registers), String(after.registers)],
    ...figures.map(({ label, value, unit }) => [label, "", shown(value), unit]),
  ];
  if (feasible) printSummary(`${input.title}, retimed by ${method}`, rows, "lrrl");
  else printParagraphs([`${input.title}: no retiming meets these constraints, so none is written.`]);
  printParagraphs([report.explanation, ...sentences(retimed), ...libraryReminder(input)]);
}

/** Prints a retiming as JSON. Its `period` and `before` are as the method reckons them, also for a placed circuit. */
export function printRetimingJson(retimed: Retimed): void {
  const { input, report } = retimed;
  const { method, feasible, before, after, planned, graph, retiming } = report;
  const { explanation, figures = [], schedule, pathTables } = retiming;
  printJson({
    name: input.name,
    method,
    feasible,
    period: planned.after,
    samplePeriod: graph.unfolding && samplePeriod(graph, planned.after),
    registers: after.registers,
    before: { period: planned.before, registers: before.registers },
    explanation: { text: explanation.text, vertices: explanation.vertices.map((vertex) => graph.ids[vertex]) },
    methodFigures: Object.fromEntries(figures.map(({ key, value }) => [key, value])),
    schedule,
    pathTables,
    ...subjectFields(retimed),
    notes: sentences(retimed),
    warnings: input.warnings,
  });
}

/** The JSON fields that depend on the kind of subject. */
function subjectFields({ subject, report }: Retimed): object {
  const { graph, retiming, circuit, placement, before, after } = report;
  if ("graph" in subject) {
    const { lags, positions, padding } = retiming;
    const lagsById = Object.fromEntries(graph.ids.map((id, vertex) => [id, lags[vertex]]));
    return { lags: lagsById, positions, padding: padding && [...padding] };
  }
  return {
    ideal: circuit?.ideal,
    limitedGates: circuit?.limitedGates,
    check: circuit?.check,
    held: report.held,
    ...(placement && { placedPeriod: before.period, reachedPeriod: after.period, movedCells: placement.movedCells }),
    psPerUnit: subject.routing?.settings.gateDelay,
    grid: subject.placement?.grid,
  };
}

function sentences({ remarks, report }: Retimed): string[] {
  const { notes, circuit, moves } = report;
  const texts = [...remarks, ...notes.map(({ text }) => text)];
  if (report.graph.ports?.inferred && !report.graph.ports.free) texts.push("--free-ports lets them move.");
  if (circuit || moves.length === 0) return texts;
  const { lags } = report.retiming;
  const moved = report.graph.ids.flatMap((id, vertex) => (lags[vertex] === 0 ? [] : `${id} ${lags[vertex]}`));
  return [...texts, `Lags other than 0: ${moved.join(", ")}.`];
}
