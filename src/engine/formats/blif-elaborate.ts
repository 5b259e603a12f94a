import { type CheckedNetlist, NetlistBuilder } from "../netlist/builder.ts";
import { quote, type WarningList } from "../netlist/warning-list.ts";
import { blifError } from "./blif-cells.ts";
import type { BlifModel, BlifPorts } from "./blif-model.ts";

/** Builds the netlist of the top model among `models`, of which there is at least one. */
export function elaborateBlif(models: readonly BlifModel[], warnings: WarningList): CheckedNetlist {
  const top = chooseTop(models, warnings);
  refuseIfEmpty(top);
  const builder = new NetlistBuilder(top.name);
  const netIds = top.nets.names.map((name) => builder.net(name));
  const declaresPorts = top.ports.some(({ kind }) => kind !== "clock");
  for (const { kind, line, nets } of declaresPorts ? top.ports : [...top.ports, ...inferPorts(top, warnings)]) {
    builder.setSource(top.file, line);
    for (const net of nets) {
      if (kind === "inputs") builder.addInput(netIds[net]);
      else if (kind === "outputs") builder.addOutput(netIds[net]);
      else builder.declareClock(netIds[net]);
    }
  }
  addCells(builder, top, netIds);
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
function inferPorts({ name, file, line, cells, ports, pins }: BlifModel, warnings: WarningList): BlifPorts[] {
  const clocks = new Set(ports.flatMap(({ nets }) => nets));
  const driven = new Set(cells.map(({ output }) => output));
  const latchPins = cells.flatMap((cell) => (cell.kind === "latch" ? [cell.input, cell.clock ?? cell.input] : []));
  const read = new Set([...pins.toArray(), ...latchPins]);
  const message = `model ${quote(name)} lists no ports, so undriven nets are its inputs and unread nets its outputs`;
  warnings.add({ code: "inferred-ports", message, file, line, hint: "List them with .inputs and .outputs." });
  return [
    { kind: "inputs", line, nets: [...read].filter((net) => !driven.has(net) && !clocks.has(net)) },
    { kind: "outputs", line, nets: [...driven].filter((net) => !read.has(net)) },
  ];
}

/** Adds one instance of a model's cells. `netIds` gives the builder's net for each of the model's. */
function addCells(builder: NetlistBuilder, model: BlifModel, netIds: readonly number[]): void {
  const { file, cells, pins, rows, cubes } = model;
  for (const cell of cells) {
    builder.setSource(file, cell.line);
    if (cell.kind === "names") {
      const inputs: number[] = [];
      const cover: string[] = [];
      for (let pin = 0; pin < cell.pinCount; pin++) inputs.push(netIds[pins.get(cell.firstPin + pin)]);
      for (let row = 0; row < cell.rowCount; row++) cover.push(cubes.names[rows.get(cell.firstRow + row)]);
      builder.addGate(netIds[cell.output], inputs, cover, cell.inverted);
    } else {
      const { trigger, initialValue } = cell;
      const clock = cell.clock === undefined ? undefined : netIds[cell.clock];
      builder.addFlipFlop(netIds[cell.output], netIds[cell.input], { trigger, clock, initialValue });
    }
  }
}
