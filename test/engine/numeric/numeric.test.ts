import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { adjacencyOf, row, transpose } from "../../../src/engine/numeric/adjacency.ts";
import { MinHeap } from "../../../src/engine/numeric/heap.ts";
import { cosPi, exp, log, pow } from "../../../src/engine/numeric/portable-math.ts";
import { Random } from "../../../src/engine/numeric/random.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const seeded = { seed: 1, numRuns: 300 };

describe("portable maths", () => {
  it("agrees with the built-in functions to rounding", () => {
    fc.assert(
      fc.property(between(-700, 700), (x) => Math.abs(exp(x) / Math.exp(x) - 1) < 1e-14),
      seeded,
    );
    fc.assert(
      fc.property(between(1e-300, 1e300), (x) => Math.abs(log(x) - Math.log(x)) < 1e-12),
      seeded,
    );
    fc.assert(
      fc.property(between(-9, 9), (x) => Math.abs(cosPi(x) - Math.cos(Math.PI * x)) < 1e-14),
      seeded,
    );
    expect(pow(2, 10)).toBeCloseTo(1024, 10);
  });

  it("handles the ends of the range", () => {
    expect([exp(-1e9), exp(1e9), log(0), log(-1), log(Infinity)]).toEqual([0, Infinity, -Infinity, NaN, Infinity]);
  });
});

describe("Random", () => {
  it("shuffles every order equally often", () => {
    const random = new Random(7);
    const counts = new Map();
    for (let trial = 0; trial < 24_000; trial++) {
      const order = random.permutation(4).join();
      counts.set(order, (counts.get(order) ?? 0) + 1);
    }
    expect(counts.size).toBe(24);
    for (const count of counts.values()) expect(Math.abs(count - 1000)).toBeLessThan(125);
  });

  it("repeats for one seed and differs between seeds", () => {
    const [first, again, other] = [1, 1, 2].map((seed) => new Random(seed).permutation(20));
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });
});

it("MinHeap pops in key order after any changes and removals", () => {
  const change = fc.tuple(fc.nat(19), fc.option(fc.integer({ min: -50, max: 50 })));
  fc.assert(
    fc.property(fc.array(change, { maxLength: 80, size: "max" }), (changes) => {
      const heap = new MinHeap(20);
      const keys = new Map();
      for (const [id, key] of changes) {
        if (key !== null) {
          heap.set(id, key);
          keys.set(id, key);
        } else if (keys.delete(id)) heap.remove(id);
      }
      const popped = Array.from({ length: heap.size }, () => keys.get(heap.pop()));
      expect(popped).toEqual([...keys.values()].toSorted((a, b) => a - b));
    }),
    seeded,
  );
});

it("transpose lists the rows of each column, repeats included", () => {
  const columns = transpose(adjacencyOf([[2, 0], [], [2, 2]]), 3);
  expect([0, 1, 2].map((column) => [...row(columns, column)])).toEqual([[0], [], [0, 2, 2]]);
});
