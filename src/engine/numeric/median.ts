/** The middle value, or the greater of the two in the middle, in O(n log n). Undefined if there are no values. */
export function median(values: ArrayLike<number>): number | undefined {
  return Float64Array.from(values)
    .toSorted()
    .at(values.length >> 1);
}
