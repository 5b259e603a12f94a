import { cosPi } from "../../numeric/portable-math.ts";
import { CosineTransform } from "../../thermal/cosine-transform.ts";

/** Equal bins over a rectangle whose lower left corner is (`left`, `bottom`). Bins are numbered along each row. */
export interface BinGrid {
  readonly left: number;
  readonly bottom: number;
  readonly columns: number;
  readonly rows: number;
  readonly binWidth: number;
  readonly binHeight: number;
}

/**
 * Solves (screening − ∇²) potential = density on a grid that no field leaves, where ∇² is the five-point difference.
 * Cosines are that operator's eigenvectors, so a solve takes O(b log b) for b bins. The mean density is ignored.
 */
export class PoissonSolver {
  private readonly grid: BinGrid;
  private readonly across: CosineTransform;
  private readonly up: CosineTransform;
  private readonly columnEigenvalues: Float64Array;
  private readonly rowEigenvalues: Float64Array;
  private readonly turned: Float64Array;

  constructor(grid: BinGrid) {
    this.grid = grid;
    this.across = new CosineTransform(grid.columns);
    this.up = new CosineTransform(grid.rows);
    this.columnEigenvalues = eigenvalues(grid.columns, grid.binWidth);
    this.rowEigenvalues = eigenvalues(grid.rows, grid.binHeight);
    this.turned = new Float64Array(grid.columns * grid.rows);
  }

  /** Replaces a density by its potential. Screening limits a charge's reach to about 1 / √screening. */
  solve(values: Float64Array, screening: number): void {
    const { turned, columnEigenvalues, rowEigenvalues } = this;
    const { columns, rows } = this.grid;
    this.up.forward(values, turned, columns);
    turn(values, turned, rows, columns);
    this.across.forward(turned, values, rows);
    for (let column = 0; column < columns; column++) {
      const scale = (column === 0 ? 2 : 4) / (columns * rows);
      const base = columnEigenvalues[column] + screening;
      const first = column * rows;
      turned[first] = column === 0 ? 0 : (turned[first] * scale) / 2 / base;
      for (let row = 1; row < rows; row++) turned[first + row] *= scale / (base + rowEigenvalues[row]);
    }
    this.across.backward(turned, values, rows);
    turn(turned, values, columns, rows);
    this.up.backward(values, turned, columns);
  }
}

function eigenvalues(count: number, step: number): Float64Array {
  return Float64Array.from({ length: count }, (_, wave) => (2 - 2 * cosPi(wave / count)) / (step * step));
}

/** Transposes a matrix, a few rows at a time so that both sides stay in the cache. */
function turn(from: Float64Array, to: Float64Array, rows: number, columns: number): void {
  for (let first = 0; first < rows; first += 8) {
    const end = Math.min(rows, first + 8);
    for (let column = 0; column < columns; column++) {
      for (let row = first; row < end; row++) to[column * rows + row] = from[row * columns + column];
    }
  }
}
