/** Level at a peak or trough, so that the curve never leaves the range of its neighbours. */
function slope(before: number, after: number): number {
  return before * after > 0 ? (2 * before * after) / (before + after) : 0;
}

/** Stretches each row `factor` times by monotone cubic interpolation, and transposes, so two calls do both axes. */
function stretchRows(values: Float64Array, width: number, factor: number): Float64Array {
  const rows = values.length / width;
  const stretched = new Float64Array(values.length * factor);
  for (let column = 0; column < width * factor; column++) {
    const position = Math.min(width - 1, Math.max(0, (column + 0.5) / factor - 0.5));
    const left = Math.floor(position);
    const share = position - left;
    const before = Math.max(0, left - 1);
    const right = Math.min(width - 1, left + 1);
    const after = Math.min(width - 1, left + 2);
    for (let row = 0; row < rows; row++) {
      const start = row * width;
      const rise = values[start + right] - values[start + left];
      const leaving = slope(values[start + left] - values[start + before], rise);
      const arriving = slope(rise, values[start + after] - values[start + right]);
      const bend = (1 - share) * (leaving - rise) - share * (arriving - rise);
      stretched[column * rows + row] = values[start + left] + share * (rise + (1 - share) * bend);
    }
  }
  return stretched;
}

/** A smooth picture of rows of `width` values, `factor` times as fine each way, with no peak that they do not have. */
export function upsample(values: Float64Array, width: number, factor: number): Float64Array {
  return stretchRows(stretchRows(values, width, factor), values.length / width, factor);
}
