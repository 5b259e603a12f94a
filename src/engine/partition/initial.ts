import type { Random } from "../numeric/random.ts";
import { Fm } from "./fm.ts";
import { better, type Problem, type Solution } from "./problem.ts";

/** The best of a portfolio, each refined by FM: either side grown greedily, and sides drawn at random. */
export function initialSolution(problem: Problem, tries: number, random: Random): Solution {
  const fm = new Fm(problem, random);
  const { split } = fm;
  const [first, second] = problem.maxWeights;
  const attempt = (index: number): Solution => {
    if (index % 3 < 2) fm.grow(index % 3);
    else split.load(split.sides.map(() => (random.fraction() * (first + second) < first ? 0 : 1)));
    fm.refine();
    return split.solution();
  };
  let best = attempt(0);
  for (let index = 1; index < tries; index++) best = better(best, attempt(index));
  return best;
}
