import { finish } from "../../../src/engine/jobs/job.ts";
import { shortestLoaded } from "../../../src/engine/retime/coupled/feas-ctm.ts";
import { LoadedTiming } from "../../../src/engine/retime/coupled/loaded-timing.ts";
import { coupled as method } from "../../../src/engine/retime/methods/coupled.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { meanOf, type Paper, timed } from "../paper.ts";
import { placedGraph } from "../placed-graph.ts";

/** Table 1: the share of CPU time that the early abort saves, in percent. */
const SAVED = {
  s27: 30,
  "s208.1": 50,
  s298: 18,
  s344: 50,
  s349: 55,
  s382: 14,
  s386: 34,
  s400: 16,
  "s420.1": 20,
  s444: 15,
  s510: 31,
  s526: 15,
  s526n: 14,
  s641: 19,
  s713: 36,
  s820: 24,
  s832: 25,
  "s838.1": 22,
  s953: 35,
  s1238: 33,
  s1423: 34,
  s1488: 22,
  s1494: 23,
  s5378: 30,
  s9234: 41,
  "s9234.1": 26,
  s13207: 57,
  "s13207.1": 29,
  s15850: 22,
  "s15850.1": 31,
  s35932: 58,
  s38417: 38,
  s38584: 24,
  "s38584.1": 21,
};

export const coupled: Paper = {
  id: "coupled",
  citation: "Neumann, Sulimma and Kunz, Accelerating Retiming Under the Coupled-Edge Timing Model",
  setup:
    "The paper maps to a 0.18 µm library and takes wires from several placements. Ours has unit gates, the default " +
    "loads and one placement on 8x8 slots. The saving is that of the bisection by FEAS_CTM alone, from the circuit " +
    "as given, with at most √|E| rounds for a target. The first four columns are for the whole method `coupled`.",
  circuits:
    "s27 s208.1 s298 s344 s349 s382 s386 s400 s420.1 s444 s510 s526 s526n s641 s713 s820 s832 s838.1 s953 s1238 s1423 s1488 s1494 s5378 s9234 s9234.1 s13207 s13207.1 s15850 s15850.1 s35932 s38417 s38584 s38584.1".split(
      " ",
    ),
  measure(netlist) {
    const graph = placedGraph(netlist);
    // The whole method runs first, which also warms the compiler up.
    const [{ period, figures = [] }, seconds] = timed(() => retimeGraph(graph, { method: "coupled" }));
    const figure = (key: string): number | null => figures.find((one) => one.key === key)?.value ?? null;
    const timing = new LoadedTiming(graph, method.options.parse({}));
    const [[without, secondsWithout], [aborting, secondsAborting]] = [false, true].map((earlyAbort) =>
      timed(() => finish(shortestLoaded(timing, [new Int32Array(graph.ids.length)], earlyAbort)).rounds),
    );
    return {
      "Ignoring load": figure("periodIgnoringLoad"),
      FEAS_CTM: figure("periodByFeasCtm"),
      Period: period,
      s: seconds,
      "Rounds, no abort": without,
      Rounds: aborting,
      "Time saved, %": 100 * (1 - secondsAborting / secondsWithout),
    };
  },
  published: Object.fromEntries(Object.entries(SAVED).map(([circuit, saved]) => [circuit, { "Time saved, %": saved }])),
  claims: [
    {
      what: "Time saved by the early abort",
      claimed: 30,
      unit: "%",
      kind: "gain",
      ours: meanOf((row) => row["Time saved, %"]),
    },
  ],
};
