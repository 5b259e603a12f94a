import type { Candidate, Pass } from "./passes.ts";
import type { Round } from "./plan.ts";

/** Watches the annealer's rounds, and may change each before it is run. */
export interface Pilot {
  /** The rounds to run, given the usual ones. */
  plan?(rounds: Round[]): Round[];
  /** The passes to run in a round, given the usual ones. With none, the round is left out. */
  steer?(round: Round, passes: Pass[]): Pass[];
  /** Hears of a round's results, and returns them best first. */
  rank(round: Round, children: Candidate[]): Candidate[];
}
