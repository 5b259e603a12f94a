// How numbers are written in sentences and misspelt words are matched, for the engine, the command line and the app alike.

/** A count with its noun, such as "1 net" or "1,204 nets".  */
export function formatCount(count: number, noun: string, plural: string = `${noun}s`): string {
  // The first call of `toLocaleString` would take 15 ms to load its tables.
  const digits = String(Math.round(count)).replaceAll(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${count === 1 ? noun : plural}`;
}

/** A number rounded to so many significant digits. It prints with no trailing zeros. */
export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** A share of 1 as a percentage, rounded to so many decimals. It prints with no trailing zeros. */
export function toPercent(share: number, decimals: number): number {
  return Number((100 * share).toFixed(decimals));
}

/** A delay or period to so many significant digits. The default hides only floating-point error. */
export function formatTime(time: number, digits: number = 10): string {
  return String(significant(time, digits));
}

/** Levenshtein's distance, one row of its table at a time. */
export function editDistance(one: string, other: string): number {
  const row = Array.from({ length: other.length + 1 }, (_, at) => at);
  for (let line = 0; line < one.length; line++) {
    let diagonal = row[0]++;
    for (let at = 1; at < row.length; at++) {
      const replaced = diagonal + Number(one[line] !== other[at - 1]);
      diagonal = row[at];
      row[at] = Math.min(replaced, row[at] + 1, row[at - 1] + 1);
    }
  }
  return row[other.length];
}

/** No known word is longer, and comparing more would only take time. */
const COMPARED_CHARACTERS = 64;

/** The first of `known` that is most like `word`, whatever their case. One that begins like it counts as close. */
export function nearestWord(word: string, known: readonly string[]): string {
  const wanted = word.slice(0, COMPARED_CHARACTERS).toLowerCase();
  const distances = known.map((candidate) => {
    const lower = candidate.toLowerCase();
    const edits = editDistance(wanted, lower) / Math.max(wanted.length, lower.length);
    return lower.startsWith(wanted) || wanted.startsWith(lower) ? edits / 2 : edits;
  });
  return known[distances.indexOf(Math.min(...distances))];
}

/** A Liberty library's unit of time by name, from the ps that it has. */
export function timeUnitName(ps: number): string {
  if (ps === 1000) return "ns";
  return ps === 1 ? "ps" : `× ${ps} ps`;
}
