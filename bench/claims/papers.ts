import type { Paper } from "./paper.ts";
import { lcCut } from "./papers/lc-cut.ts";

/** Every paper's experiment, in the order of docs/papers.md. */
export const PAPERS: readonly Paper[] = [lcCut];
