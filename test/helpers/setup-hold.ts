import type { RetimingGraph } from "../../src/engine/timing/retiming-graph.ts";

interface Pads {
  /** By edge: the buffers before each register, then those after the last. */
  readonly buffers?: ReadonlyMap<number, readonly number[]>;
  readonly bufferDelay?: number;
  readonly bufferMinDelay?: number;
}

/** The longest path, and the shortest between two registers, by walking every path. For small graphs. */
export function plainSetupHold(graph: RetimingGraph, lags: ArrayLike<number>, pads: Pads = {}) {
  const { from, to, wireDelays, delays, minDelays, fixedRegisters = [] } = graph;
  const { buffers, bufferDelay = 1, bufferMinDelay = bufferDelay } = pads;
  const counts = graph.registers.map((count, edge) => count + lags[to[edge]] - lags[from[edge]]);
  const found = { longest: 0, shortest: Infinity };
  const capture = (late: number, early: number) => {
    found.longest = Math.max(found.longest, late);
    found.shortest = Math.min(found.shortest, early);
  };
  const cross = (edge: number, stretch: number, late: number, early: number) => {
    const count = buffers?.get(edge)?.[stretch] ?? 0;
    const [slow, quick] = [late + count * bufferDelay, early + count * bufferMinDelay];
    if (stretch < counts[edge]) return capture(slow, quick);
    const vertex = to[edge];
    leave(vertex, slow + wireDelays[edge] + delays[vertex], quick + wireDelays[edge] + minDelays[vertex]);
  };
  const leave = (vertex: number, late: number, early: number) => {
    capture(late, fixedRegisters.includes(vertex) && to.includes(vertex) ? early : Infinity);
    from.forEach((driver, edge) => driver === vertex && cross(edge, 0, late, early));
  };
  delays.forEach((delay, vertex) =>
    leave(vertex, delay, fixedRegisters.includes(vertex) && !to.includes(vertex) ? 0 : Infinity),
  );
  counts.forEach((count, edge) => {
    for (let stretch = 1; stretch <= count; stretch++) cross(edge, stretch, 0, 0);
  });
  return found;
}
