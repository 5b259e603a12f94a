import { rowLength } from "../numeric/adjacency.ts";
import type { Netlist } from "./netlist.ts";

/** A gate's cubes as BLIF writes them, such as `"1-0"`. */
export function cubesOf({ covers, fanin }: Netlist, gate: number): string[] {
  const width = rowLength(fanin, gate);
  const cubes: string[] = [];
  for (let at = covers.start[gate]; cubes.length < covers.cubeCounts[gate];) {
    let text = "";
    for (let pin = 0; pin < width; pin++) text += "01-"[covers.literals[at++]];
    cubes.push(text);
  }
  return cubes;
}

/** Whether a gate has one input, and passes it on unchanged. */
export function isBuffer(netlist: Netlist, gate: number): boolean {
  if (rowLength(netlist.fanin, gate) !== 1) return false;
  const cubes = cubesOf(netlist, gate);
  const listed = netlist.covers.inverted[gate] ? "0" : "1";
  return cubes.length > 0 && cubes.every((cube) => cube === listed);
}
