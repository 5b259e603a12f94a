import type { Command } from "commander";
import { type Diagnostic, OptionError } from "../../engine/diagnostics.ts";
import { isTrueScale } from "../../engine/place/metrics/metrics.ts";
import { libraryTimeUnit } from "../../engine/timing/library/library-timing.ts";
import { timeUnitName } from "../../engine/wording.ts";
import { subjectGraph } from "../../engine/flow/retime-design/subject.ts";
import { type GraphPlaces, writeGraphJson } from "../../engine/timing/files/graph-json.ts";
import { type SourceFile, sourceText } from "../../engine/io/source-file.ts";
import { LIBRARY_SAMPLE_FILE } from "../../engine/netlist/samples/catalogue.ts";
import { buildFilter, FILTERS } from "../../engine/retime/probabilistic/filters.ts";
import { keepInPlace } from "../../engine/netlist/keep.ts";
import type { Netlist } from "../../engine/netlist/netlist.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import type { Run } from "../../engine/runs/run.ts";
import { type DelayModel, delayModelSchema } from "../../engine/timing/delay-model.ts";
import { describePorts, withFreePorts } from "../../engine/timing/ports.ts";
import type { RetimingGraph } from "../../engine/timing/retiming-graph.ts";
import { readInput } from "./files.ts";
import { addFlags, type Flags, givenValues } from "../flags/flags.ts";
import { addNetlistInput, loadNetlist, type NetlistFlags, sourceOf, titleOf } from "./netlist-input.ts";
import { circuitTitle } from "../../engine/runs/origin.ts";
import { graphFormat, isJsonFile, jsonKind } from "../../engine/io/file-kind.ts";

/** The flags of `addTimingInput`. */
export type TimingFlags = Flags & NetlistFlags & { readonly json?: boolean; readonly freePorts?: boolean };

/** A netlist or a run file, with the delay model that the flags give. */
export interface CircuitInput {
  readonly kind: "circuit";
  /** The model's own name, for JSON output. */
  readonly name: string;
  /** What summaries call it. */
  readonly title: string;
  readonly netlist: Netlist;
  readonly model: DelayModel;
  /** Its placement, if it came from a run file. */
  readonly run?: Run;
  readonly warnings: readonly Diagnostic[];
}

/** What the commands on timing read: a circuit or a graph. */
export type TimingInput =
  | CircuitInput
  | {
      readonly kind: "graph";
      readonly name: string;
      readonly title: string;
      readonly graph: RetimingGraph;
      readonly layout?: GraphPlaces;
      readonly warnings: readonly Diagnostic[];
    };

/** Adds the files and flags of every command on timing. */
export function addTimingInput(command: Command): Command {
  addNetlistInput(
    command,
    "A netlist with any further files, a run file (for its wire delays), or a graph as JSON, DOT or CSV.",
  );
  command.option("--free-ports", "Let a graph's inputs and outputs move, so that its latency may change.");
  addFlags(command, "Delays of a circuit:", describeOptions(delayModelSchema));
  return command;
}

/** Reads the input, and lets a graph's ports go if the flags say so. */
export async function loadTimingInput(files: readonly string[], flags: TimingFlags): Promise<TimingInput> {
  const input = await readTimingInput(files, flags);
  if (!flags.freePorts) return input;
  if (input.kind !== "graph") throw new OptionError("freePorts", "applies only to a graph file");
  if (!input.graph.ports && input.graph.ties.from.length > 0)
    throw new OptionError("freePorts", "finds no ports in this graph: its ties hold it, so remove those from the file");
  return { ...input, graph: withFreePorts(input.graph) };
}

/** A sentence on a graph's ports, if it has any. */
export function portRemarks(input: TimingInput): string[] {
  const text = input.kind === "graph" ? describePorts(input.graph) : null;
  return text === null ? [] : [text];
}

/** The first file, or the one that a sample graph stands for. Undefined for any other sample. */
function firstFile(files: readonly string[], flags: TimingFlags): SourceFile | undefined {
  const [name] = files;
  const filter = FILTERS.find(({ id }) => name === `sample:${id}`);
  if (filter) return { name, content: writeGraphJson(buildFilter(filter.id)) };
  return sourceOf(files, flags).kind === "files" && name !== LIBRARY_SAMPLE_FILE ? readInput(name) : undefined;
}

/** Tells a netlist, a run file and a graph file apart by their content. */
async function readTimingInput(files: readonly string[], flags: TimingFlags): Promise<TimingInput> {
  const given = givenValues(flags, describeOptions(delayModelSchema));
  const model = parseOptions(delayModelSchema, given);
  const [name] = files;
  const first = firstFile(files, flags);
  const text = first ? sourceText(first) : "";
  if (!isJsonFile(name, text) && !(first && graphFormat(name, text))) {
    const { netlist, warnings } = await loadNetlist(files, flags, (file) =>
      first?.name === file ? first : readInput(file),
    );
    return {
      kind: "circuit",
      name: netlist.name,
      title: titleOf(netlist.name, files, flags),
      netlist,
      model,
      warnings,
    };
  }
  const isRun = jsonKind(text) === "run";
  const stray = [
    "top",
    "library",
    "map",
    "define",
    "includePath",
    "parameter",
    "sweep",
    ...(isRun ? [] : ["keep", ...Object.keys(given)]),
  ].find((key) => flags[key] !== undefined);
  if (stray) throw new OptionError(stray, `does not apply to a ${isRun ? "run" : "graph"} file`);
  if (files.length > 1) throw new OptionError("files", "must be just one if it is a run file or a graph file");
  if (!isRun) {
    const { graph, layout, warnings } = await (
      await import("../../engine/timing/files/read-graph.ts")
    ).readGraph(text, name);
    return { kind: "graph", name, title: name, graph, layout, warnings };
  }
  const run = (await import("../../engine/runs/files/run-file.ts")).readRunFile(text, name);
  return {
    kind: "circuit",
    name: run.netlist.name,
    title: circuitTitle(run.netlist.name, run.origin),
    netlist: keepInPlace(run.netlist, flags.keep ?? []),
    // A run at true scale is timed as it was placed, unless other delays are asked for.
    model: isTrueScale(run.metrics) ? parseOptions(delayModelSchema, { delays: "library", ...given }) : model,
    run,
    warnings: [],
  };
}

/** The input's retiming graph, with a run's wire delays. */
export function graphOf(input: TimingInput): RetimingGraph {
  if (input.kind === "graph") return input.graph;
  const { netlist, model, run } = input;
  const placement = run && { grid: run.settings.grid, slots: run.slots };
  return subjectGraph({ netlist, model, placement, placeOptions: run?.settings });
}

/** The unit that the input's times are in, if a Liberty library names one. */
export function libraryUnitOf(input: TimingInput): string | undefined {
  const ps = input.kind === "circuit" && input.model.delays === "library" && libraryTimeUnit(input.netlist);
  return ps ? timeUnitName(ps) : undefined;
}

/** A sentence for a circuit whose Liberty library could have timed it and did not. */
export function libraryReminder(input: TimingInput): string[] {
  const ps = input.kind === "circuit" && input.model.delays !== "library" && libraryTimeUnit(input.netlist);
  return ps ? [`These times are not the library's. --delays library gives them in ${timeUnitName(ps)}.`] : [];
}
