import { expect } from "vitest";
import { row } from "../../src/engine/numeric/adjacency.ts";
import { slotPosition } from "../../src/engine/place/grid.ts";
import { bondOf } from "../../src/engine/route/bonds.ts";
import { unpackTrees } from "../../src/engine/route/routing.ts";

/** Every tree is a tree of unit steps that reaches its pins and ends only at them, and the usage is theirs. */
export function expectSoundRouting({ grid, trees, cellNodes, usage }) {
  const counted = new Int32Array(usage.length);
  const faults = [];
  unpackTrees(trees).forEach(({ nodes, parents, pinPoints }, net) => {
    const pinNodes = [...row(trees.pins, net)].map((cell) => cellNodes[cell]);
    if (pinNodes.some((node, pin) => nodes[pinPoints[pin]] !== node) || pinPoints[0] > 0) faults.push(`${net}: pins`);
    if (new Set(nodes).size !== nodes.length) faults.push(`${net}: loop`);
    const needed = new Set([...parents, ...pinPoints]);
    for (let point = 1; point < nodes.length; point++) {
      const [a, b] = [nodes[point], nodes[parents[point]]];
      const gaps = slotPosition(grid, a).map((at, axis) => Math.abs(at - slotPosition(grid, b)[axis]));
      if (gaps[0] + gaps[1] + gaps[2] !== 1 || parents[point] >= point) faults.push(`${net}: step`);
      if (!needed.has(point)) faults.push(`${net}: stub`);
      counted[3 * Math.min(a, b) + gaps.indexOf(1)]++;
    }
  });
  expect(faults).toEqual([]);
  expect(counted.every((nets, edge) => nets === usage[edge])).toBe(true);
}

/** Elmore's definition, from the options: each capacitor times the resistance that its path shares with the point's. */
export function plainDelays({ grid, settings, technology }, kelvinAt, { nodes, parents, pinPoints }) {
  const capacitors = [...nodes].map(
    (_, point) => [...pinPoints].slice(1).filter((at) => at === point).length * settings.pinCapacitance,
  );
  const resistors = [...nodes].map((node, point) => {
    if (point === 0) return settings.driverResistance;
    const other = nodes[parents[point]];
    const [a, b] = [slotPosition(grid, node), slotPosition(grid, other)];
    const mm = a[0] === b[0] ? technology.dieHeightMm / grid.y : technology.dieWidthMm / grid.x;
    const ofDie = (list, plain) => mm * (list[a[2] % list.length] ?? plain);
    const via = a[2] === b[2] ? null : bondOf(settings, Math.min(a[2], b[2]));
    const ff = via?.viaFf ?? ofDie(settings.dieCapacitances, settings.wireCapacitance);
    capacitors[point] += ff / 2;
    capacitors[parents[point]] += ff / 2;
    const celsius = (kelvinAt(node) + kelvinAt(other)) / 2 - 273.15;
    return (
      (via?.viaOhms ?? ofDie(settings.dieResistances, settings.wireResistance)) *
      (1 + settings.temperatureCoefficient * celsius)
    );
  });
  const path = (point) => (point < 0 ? [] : [point, ...path(parents[point])]);
  const paths = [...nodes.keys()].map(path);
  return [...pinPoints].map((sink) => {
    const own = new Set(paths[sink]);
    const shared = (point) => paths[point].reduce((ohms, at) => ohms + (own.has(at) ? resistors[at] : 0), 0);
    return capacitors.reduce((ps, ff, point) => ps + (ff * shared(point)) / 1000, 0);
  });
}
