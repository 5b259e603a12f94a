import fc from "fast-check";
import { expect, it } from "vitest";
import { SatSolver } from "../../../src/engine/numeric/sat.ts";

const VARIABLES = 8;
const literals = (maxLength) => fc.array(fc.nat(2 * VARIABLES - 1), { minLength: 1, maxLength });
const isTrue = (literal, bits) => ((bits >> (literal >> 1)) & 1) !== (literal & 1);

function satisfiable(clauses, assumptions) {
  const all = [...clauses, ...assumptions.map((literal) => [literal])];
  return Array.from({ length: 1 << VARIABLES }).some((_, bits) =>
    all.every((clause) => clause.some((literal) => isTrue(literal, bits))),
  );
}

it("agrees with trying every assignment, solve after solve, and its cores are cores", () => {
  const problems = fc.array(
    fc.oneof(
      { arbitrary: fc.array(fc.nat(15), { minLength: 3, maxLength: 3 }), weight: 9 },
      { arbitrary: literals(2), weight: 1 },
    ),
    { minLength: 15, maxLength: 40 },
  );
  fc.assert(
    fc.property(problems, fc.array(literals(4), { minLength: 3 }), (clauses, questions) => {
      const solver = new SatSolver();
      for (let count = 0; count < VARIABLES; count++) solver.addVariable();
      for (const clause of clauses) solver.addClause(clause);
      return questions.every((assumptions) => {
        const outcome = solver.solve(assumptions, Infinity);
        if (outcome.kind === "refuted") {
          return outcome.core.every((literal) => assumptions.includes(literal)) && !satisfiable(clauses, outcome.core);
        }
        const holds = (literal) => solver.holds(literal);
        return assumptions.every(holds) && clauses.every((clause) => clause.some(holds));
      });
    }),
    { seed: 1, numRuns: 300 },
  );
});

it("proves that seven pigeons do not fit six holes, unless told to give up sooner", () => {
  const solver = new SatSolver();
  const seats = Array.from({ length: 7 }, () => Array.from({ length: 6 }, () => solver.addVariable()));
  seats.forEach((holes, pigeon) => {
    solver.addClause(holes);
    for (const other of seats.slice(0, pigeon))
      holes.forEach((seat, hole) => solver.addClause([seat ^ 1, other[hole] ^ 1]));
  });
  expect(solver.solve([], 5).kind).toBe("unknown");
  expect(solver.solve([], Infinity)).toEqual({ kind: "refuted", core: [] });
});
