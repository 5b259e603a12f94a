const MOST_SWEEPS = 30;

/**
 * Writes correlated variables as sums of independent ones of variance 1, by Jacobi's rotations. Row i of the result is
 * variable i's weight on each component, the component with most variance first.
 */
export function principalComponents(covariance: readonly (readonly number[])[]): number[][] {
  const matrix = covariance.map((row) => [...row]);
  const places = [...matrix.keys()];
  const vectors = places.map((row) => places.map((column) => Number(row === column)));
  const negligible = 1e-14 * Math.max(...places.map((at) => matrix[at][at]));
  for (let sweep = 0, turned = true; turned && sweep < MOST_SWEEPS; sweep++) {
    turned = false;
    for (const p of places) {
      for (const q of places.slice(p + 1)) {
        if (Math.abs(matrix[p][q]) <= negligible) continue;
        turned = true;
        const spread = (matrix[q][q] - matrix[p][p]) / (2 * matrix[p][q]);
        const tangent = (spread < 0 ? -1 : 1) / (Math.abs(spread) + Math.sqrt(spread * spread + 1));
        const cosine = 1 / Math.sqrt(tangent * tangent + 1);
        const turn = (a: number, b: number): number[] => [cosine * (a - tangent * b), cosine * (tangent * a + b)];
        for (const row of [...matrix, ...vectors]) [row[p], row[q]] = turn(row[p], row[q]);
        for (const at of places) [matrix[p][at], matrix[q][at]] = turn(matrix[p][at], matrix[q][at]);
      }
    }
  }
  const order = places.toSorted((a, b) => matrix[b][b] - matrix[a][a]);
  return vectors.map((row) => order.map((at) => row[at] * Math.sqrt(Math.max(0, matrix[at][at]))));
}
