import type { Random } from "../../src/engine/numeric/random.ts";

const INTRUDERS = [..."\n\r \\\"'(){};:,=!#%-0".split(""), "/*", "99999999999", "1e999", "__proto__"];

/** Up to three cuts, copies and insertions. */
export function mutate(original: string, random: Random): string {
  let text = original;
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const [at, from] = [random.below(text.length), random.below(text.length)];
    const inserted = ["", INTRUDERS[random.below(INTRUDERS.length)], text.slice(from, from + random.below(40))];
    const removed = [0, 1, random.below(30), random.below(20) === 0 ? text.length : 0];
    text = text.slice(0, at) + inserted[random.below(3)] + text.slice(at + removed[random.below(4)]);
  }
  return text;
}
