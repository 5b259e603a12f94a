/**
 * Many chains of nodes, each a symmetric tridiagonal system, factored once for Thomas's algorithm. Node n is joined to
 * node n + stride by `link[n]`, which is 0 where a chain ends, and to ground by `ground[n]`.
 */
export class Chains {
  private readonly stride: number;
  private readonly link: Float64Array;
  private readonly inversePivots: Float64Array;

  constructor(ground: Float64Array, link: Float64Array, stride: number) {
    this.stride = stride;
    this.link = link;
    this.inversePivots = new Float64Array(ground.length);
    // Carrying the conductance to ground, rather than the pivot, needs no subtraction and so loses no digits.
    const grounded = ground.slice();
    for (let node = 0; node < ground.length; node++) {
      this.inversePivots[node] = 1 / (grounded[node] + link[node]);
      if (link[node] > 0) grounded[node + stride] += grounded[node] * link[node] * this.inversePivots[node];
    }
  }

  /** Replaces the right-hand side in `values` with the solution. */
  solve(values: Float64Array): void {
    const { stride, link, inversePivots } = this;
    const last = values.length - stride;
    for (let node = 0; node < last; node++) values[node + stride] += link[node] * inversePivots[node] * values[node];
    for (let node = last; node < values.length; node++) values[node] *= inversePivots[node];
    for (let node = last - 1; node >= 0; node--) {
      values[node] = (values[node] + link[node] * values[node + stride]) * inversePivots[node];
    }
  }
}
