/** Every cycle among pointers to parents, where −1 is none. */
export function findParentCycles(parents: Int32Array): number[][] {
  const walks = new Int32Array(parents.length).fill(-1);
  const cycles: number[][] = [];
  for (let start = 0; start < parents.length; start++) {
    let vertex = start;
    for (; vertex >= 0 && walks[vertex] < 0; vertex = parents[vertex]) walks[vertex] = start;
    if (vertex < 0 || walks[vertex] !== start) continue;
    const cycle = [vertex];
    for (let next = parents[vertex]; next !== vertex; next = parents[next]) cycle.push(next);
    cycles.push(cycle);
  }
  return cycles;
}
