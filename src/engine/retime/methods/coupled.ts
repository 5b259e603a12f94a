import * as z from "zod";
import { choiceOption, numberOption } from "../../options.ts";
import { relativeToHost } from "../../timing/retiming-graph.ts";
import { improveLoaded } from "../coupled/branch-and-bound.ts";
import { shortestLoaded } from "../coupled/feas-ctm.ts";
import { LoadedTiming } from "../coupled/loaded-timing.ts";
import { asStage, clockToQ, registerTimes } from "../hold/common.ts";
import type { RetimingMethod } from "../method.ts";
import { shortestPeriod } from "../period/search.ts";
import { formatTime } from "../../wording.ts";

const range = { min: 0, max: 1e6 };

const options = z.strictObject({
  loadDelay: numberOption({
    label: "Delay per load",
    help: "What each unit of load adds to the delay of the gate or register that drives it. A pin is one unit.",
    ...range,
    initial: 0.2,
  }),
  registerLoad: numberOption({ label: "Register load", help: "The load of a register's input.", ...range, initial: 1 }),
  wireLoad: numberOption({
    label: "Wire load",
    help: "The load of a wire, for each unit of its delay.",
    ...range,
    initial: 1,
  }),
  setup: registerTimes.setup,
  clockToQ,
  earlyAbort: choiceOption({
    label: "Early abort",
    help: "Give a period up as soon as one loop cannot meet it. The answer is the same either way.",
    choices: ["on", "off"],
    initial: "on",
  }),
});

/**
 * FEAS_CTM with its delay tables, `analyze_nets` and early abort. It departs from the paper in these ways:
 *
 * - Table entries come from a delay that is linear in the load, not from a cell library, and none is stored.
 * - On a net with more than six sinks to choose from, `analyze_nets` finds a smallest choice without enumerating, and
 *   does not prefer the one with the least slack.
 * - After each move, lags are raised until every edge and tie is legal. A target gets at least 16 rounds.
 * - The early abort also tests paths from port to port, and places a loop's registers by the paper's simpler way.
 *   An edge's least delay there counts its own load alone, which is a little below the least entry of its tables.
 * - The bisection starts from the better of the circuit as given and its fastest retiming without load.
 * - FEAS_CTM never moves a register to relieve another register, and can miss the optimum. A branch and bound of our
 *   own follows it.
 */
export const coupled: RetimingMethod<typeof options> = {
  id: "coupled",
  label: "Short period under load",
  summary: "A short period when every gate and register is slowed by what it drives. Exact on small graphs.",
  citation: "Neumann, Sulimma and Kunz, Accelerating Retiming Under the Coupled-Edge Timing Model",
  options,
  accountsFor: ["load"],
  times: ({ setup }) => ({ setup }),
  *run(graph, settings) {
    const timing = new LoadedTiming(graph, settings);
    const unmoved = new Int32Array(graph.ids.length);
    const periodBefore = timing.update(unmoved);
    const plain = yield* asStage(shortestPeriod(graph), "Finding the shortest period", 0, 0.2);
    const periodIgnoringLoad = timing.update(plain.lags);
    const search = shortestLoaded(timing, [unmoved, plain.lags], settings.earlyAbort === "on");
    const found = yield* asStage(search, "Retiming under load", 0.2, 0.8);
    const { lags, period, proven } = yield* asStage(improveLoaded(timing, found.lags), "Looking for better", 0.8, 1);
    timing.update(lags);
    const verdict = proven
      ? "No retiming is faster: the search ruled out every other."
      : "The search was cut short, so a faster retiming may exist.";
    const text = `The slowest path ends at ${graph.ids[timing.slowest]} and takes ${formatTime(period)} under load. ${verdict}`;
    return {
      feasible: true,
      period,
      periodBefore,
      lags: relativeToHost(graph, lags),
      explanation: { text, paths: [], vertices: [timing.slowest] },
      figures: [
        {
          key: "periodIgnoringLoad",
          label: "Period if retimed without regard to load",
          unit: "",
          value: periodIgnoringLoad,
        },
        {
          key: "rounds",
          label: "Rounds of timing",
          unit: "",
          value: found.rounds,
          help: "How many times FEAS_CTM timed the circuit.",
        },
        {
          key: "periodByFeasCtm",
          label: "Period before the final search",
          unit: "",
          value: found.period,
          help: "What FEAS_CTM reached, or the better of the two starts.",
        },
      ],
    };
  },
};
