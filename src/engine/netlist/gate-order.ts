import { InputError } from "../diagnostics.ts";
import { CellKind, type Netlist } from "./netlist.ts";
import { listNames, quote, type SourceLocation } from "./warning-list.ts";

type Wiring = Pick<Netlist, "cellNames" | "cellKinds" | "netDrivers" | "fanin" | "driven" | "fanout">;

/** Every gate, each after the gates that feed it (Kahn's algorithm). Throws an `InputError` for a loop of gates. */
export function orderGates(wiring: Wiring, locate: (cell: number) => SourceLocation): Int32Array {
  const { cellKinds, netDrivers, fanin, driven, fanout } = wiring;
  const waiting = new Int32Array(cellKinds.length);
  const order = new Int32Array(cellKinds.length);
  let gateCount = 0;
  let ordered = 0;
  for (let cell = 0; cell < cellKinds.length; cell++) {
    if (cellKinds[cell] !== CellKind.gate) continue;
    gateCount++;
    for (let pin = fanin.start[cell]; pin < fanin.start[cell + 1]; pin++) {
      if (cellKinds[netDrivers[fanin.items[pin]]] === CellKind.gate) waiting[cell]++;
    }
    if (waiting[cell] === 0) order[ordered++] = cell;
  }
  for (let next = 0; next < ordered; next++) {
    const net = driven.items[driven.start[order[next]]];
    for (let pin = fanout.start[net]; pin < fanout.start[net + 1]; pin++) {
      const reader = fanout.items[pin];
      if (cellKinds[reader] === CellKind.gate && --waiting[reader] === 0) order[ordered++] = reader;
    }
  }
  if (ordered === gateCount) return order.slice(0, ordered);

  const loop = findLoop(wiring, waiting);
  const path = listNames(loop, (cell) => wiring.cellNames[cell], " → ");
  throw new InputError({
    code: "combinational-loop",
    message: `combinational loop: ${path} → ${quote(wiring.cellNames[loop[0]])}`,
    ...locate(loop[0]),
    hint: "Put a flip-flop on the loop, or remove one of its connections.",
  });
}

/** One loop, in the direction signals flow. A gate left waiting has a driver left waiting, so walking back finds it. */
function findLoop({ netDrivers, fanin }: Wiring, waiting: Int32Array): number[] {
  const visited = new Uint8Array(waiting.length);
  const path: number[] = [];
  let cell = waiting.findIndex((count) => count > 0);
  while (!visited[cell]) {
    visited[cell] = 1;
    path.push(cell);
    let pin = fanin.start[cell];
    while (waiting[netDrivers[fanin.items[pin]]] === 0) pin++;
    cell = netDrivers[fanin.items[pin]];
  }
  return [cell, ...path.slice(path.indexOf(cell) + 1).reverse()];
}
