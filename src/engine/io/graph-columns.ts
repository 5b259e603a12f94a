// This is kept apart from the table's reader, which is loaded late. The page needs it at once, to tell a graph's table
// from other tables.

const HEADINGS = Object.entries({
  from: /^(from|source|src|tail)(node|vertex)?$/,
  to: /^(to|target|destination|dest|dst|head)(node|vertex)?$/,
  registers: /^(registers?|regs|weight|w|flipflops)$/,
  delay: /^(delay|d)$/,
  minDelay: /^mindelay$/,
  ...Object.fromEntries(
    ["port", "kind", "host", "group", "forbidden", "x", "y", "bends"].map((key) => [key, new RegExp(`^${key}$`)]),
  ),
});

/** The field that a heading of a graph's table stands for, if any. Case, spaces and a bracketed unit do not matter. */
export function graphColumn(heading: string): string | undefined {
  const word = heading.toLowerCase().replaceAll(/[([].*|[\s_"-]/g, "");
  return HEADINGS.find(([, pattern]) => pattern.test(word))?.[0];
}
