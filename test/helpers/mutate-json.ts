import type { Random } from "../../src/engine/numeric/random.ts";

const INTRUDERS = [null, undefined, -1, 0, 1, 2, 3, 0.5, 99, 1e300, "", "1-", "__proto__", true, [], [0], {}];

/** A copy with one value, at any depth, replaced or removed. */
export function mutateJson(json: unknown, random: Random): unknown {
  const copy = structuredClone(json);
  const places: [Record<string, unknown>, string][] = [];
  const visit = (value: unknown) => {
    if (typeof value !== "object" || value === null) return;
    for (const [key, inner] of Object.entries(value)) {
      places.push([value as Record<string, unknown>, key]);
      visit(inner);
    }
  };
  visit(copy);
  const [owner, key] = places[random.below(places.length)];
  if (Array.isArray(owner) && random.below(5) === 0) owner.splice(Number(key), 1);
  else owner[key] = INTRUDERS[random.below(INTRUDERS.length)];
  return copy;
}
