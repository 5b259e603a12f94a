import type { Paper } from "./paper.ts";
import { coupled } from "./papers/coupled.ts";
import { adaptiveGeo, geoPd } from "./papers/geo.ts";
import { lcCut } from "./papers/lc-cut.ts";
import { marsh } from "./papers/marsh.ts";
import { mpgRt } from "./papers/mpg-rt.ts";
import { probabilistic } from "./papers/probabilistic.ts";
import { raceFree } from "./papers/race-free.ts";
import { sbf } from "./papers/sbf.ts";
import { setupHold } from "./papers/setup-hold.ts";
import { skew } from "./papers/skew.ts";
import { steiner } from "./papers/steiner.ts";
import { tpo } from "./papers/tpo.ts";
import { wireFast } from "./papers/wire-fast.ts";
import { wireIncremental } from "./papers/wire-incremental.ts";

/** Every paper's experiment, in the order of docs/papers.md. */
export const PAPERS: readonly Paper[] = [
  lcCut,
  tpo,
  adaptiveGeo,
  geoPd,
  mpgRt,
  sbf,
  steiner,
  wireFast,
  wireIncremental,
  setupHold,
  marsh,
  skew,
  raceFree,
  coupled,
  probabilistic,
];
