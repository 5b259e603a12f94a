import { type CheckedNetlist, NetlistBuilder } from "../netlist/builder.ts";
import { quote, type WarningList } from "../netlist/warning-list.ts";
import { blifError } from "./blif-cells.ts";
import type { BlifModel, BlifPorts } from "./blif-model.ts";

/** Builds the netlist of the top model among `models`, of which there is at least one. */
export function elaborateBlif(models: readonly BlifModel[], warnings: WarningList): CheckedNetlist {
  const top = chooseTop(models, warnings);
  refuseIfEmpty(top);
  const builder = new NetlistBuilder(top.name);
  const declaresPorts = top.ports.some(({ kind }) => kind !== "clock");
  for (const { kind, line, nets } of declaresPorts ? top.ports : [...top.ports, ...inferPorts(top, warnings)]) {
    builder.setSource(top.file, line);
    for (const name of nets) {
      if (kind === "inputs") builder.addInput(builder.net(name));
      else if (kind === "outputs") builder.addOutput(builder.net(name));
      else builder.declareClock(builder.net(name));
    }
  }
  addCells(builder, top, (name) => builder.net(name));
  const built = builder.build();
  return { netlist: built.netlist, warnings: [...warnings.toArray(), ...built.warnings] };
}

function chooseTop(models: readonly BlifModel[], warnings: WarningList): BlifModel {
  const byName = new Map<string, BlifModel>();
  for (const model of models) {
    const first = byName.get(model.name);
    if (first) {
      const message = `model ${quote(model.name)} is already defined at ${first.file}:${first.line}`;
      throw blifError(model, "duplicate-model", message, "Remove or rename one of them.");
    }
    byName.set(model.name, model);
  }
  const [top, ...others] = models;
  for (const { name, file, line } of others) {
    const message = `model ${quote(name)} is not used: the circuit is the first model, ${quote(top.name)}`;
    warnings.add({ code: "unused-model", message, file, line, hint: "Put the model you want first." });
  }
  return top;
}

function refuseIfEmpty(model: BlifModel): void {
  const { name, file, cells, ports, stateTableLine } = model;
  if (cells.length > 0) return;
  if (stateTableLine !== undefined) {
    const message = `model ${quote(name)} has a state table but no logic`;
    const hint = "Encode the states and synthesise the machine first, as state_assign does in SIS.";
    throw blifError({ file, line: stateTableLine }, "state-table-only", message, hint);
  }
  if (ports.some(({ kind, nets }) => kind !== "clock" && nets.length > 0)) return;
  const message = `model ${quote(name)} is empty: it has no ports, gates or latches`;
  throw blifError(model, "empty-model", message, "Check that the whole file was saved.");
}

/** BLIF's rule for a model that lists no ports: undriven nets are its inputs, and unread nets its outputs. */
function inferPorts({ name, file, line, cells, ports }: BlifModel, warnings: WarningList): BlifPorts[] {
  const clocks = new Set(ports.flatMap(({ nets }) => nets));
  const driven = new Set(cells.map(({ output }) => output));
  const read = new Set(
    cells.flatMap((cell) => (cell.kind === "names" ? cell.inputs : [cell.input, cell.clock ?? []].flat())),
  );
  const message = `model ${quote(name)} lists no ports, so undriven nets are its inputs and unread nets its outputs`;
  warnings.add({ code: "inferred-ports", message, file, line, hint: "List them with .inputs and .outputs." });
  return [
    { kind: "inputs", line, nets: [...read].filter((net) => !driven.has(net) && !clocks.has(net)) },
    { kind: "outputs", line, nets: [...driven].filter((net) => !read.has(net)) },
  ];
}

/** Adds one instance of a model's cells. `net` finds the net that a name means in that instance. */
function addCells(builder: NetlistBuilder, { file, cells }: BlifModel, net: (name: string) => number): void {
  for (const cell of cells) {
    builder.setSource(file, cell.line);
    if (cell.kind === "names") {
      builder.addGate(net(cell.output), cell.inputs.map(net), cell.cubes, cell.inverted);
    } else {
      const { trigger, initialValue } = cell;
      const clock = cell.clock === undefined ? undefined : net(cell.clock);
      builder.addFlipFlop(net(cell.output), net(cell.input), { trigger, clock, initialValue });
    }
  }
}
