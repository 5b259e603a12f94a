import * as z from "zod";
import { median } from "../numeric/median.ts";
import { Random } from "../numeric/random.ts";
import { choiceOption, numberOption, parseOptions } from "../options.ts";
import { retimeGraph } from "../retime/retime.ts";
import { graphPeriod } from "../timing/arrivals.ts";
import type { RetimingGraph } from "../timing/retiming-graph.ts";
import { SequentialTiming } from "../timing/sequential-timing.ts";
import type { Kind, Level } from "./exercise-kind.ts";
import { DSP_EXERCISES } from "./dsp/exercises.ts";
import { type EdgeRow, lessonGraph, type TeachingGraph, teachingGraph } from "./graphs.ts";
import type { LessonFile } from "./lesson.ts";
import { PIPELINE_EXERCISES } from "./pipelining/exercises.ts";

/** The options of generated exercises. */
export const exerciseSchema = z.strictObject({
  kind: choiceOption({
    label: "Kind",
    help: "Reach a period, use the fewest registers, fill in W and D, show a period impossible, pipeline a circuit, find a latency, an iteration bound or a feed-forward cutset, or unfold a filter.",
    choices: ["period", "registers", "matrices", "impossible", "pipeline", "latency", "bound", "cutset", "unfold"],
    initial: "period",
  }),
  difficulty: choiceOption({
    label: "Difficulty",
    help: "How large the graph is.",
    choices: ["easy", "medium", "hard"],
    initial: "easy",
  }),
  seed: numberOption({
    label: "Seed",
    help: "Each seed gives another exercise.",
    min: 0,
    max: 999_999_999,
    integer: true,
    initial: 1,
  }),
});

/** Which exercise to generate. The same options always give the same exercise. */
export type ExerciseOptions = z.input<typeof exerciseSchema>;
type Settings = z.output<typeof exerciseSchema>;

const LEVELS: Readonly<Record<Settings["difficulty"], Level>> = {
  easy: { vertices: 4, chords: 1, work: 1 },
  medium: { vertices: 6, chords: 2, work: 2 },
  hard: { vertices: 8, chords: 4, work: 4 },
};

/** How many single moves the best retiming takes. */
function movesNeeded(graph: RetimingGraph, method: string): number {
  const { lags } = retimeGraph(graph, { method });
  const middle = median(lags) ?? 0;
  return lags.reduce((total, lag) => total + Math.abs(lag - middle), 0);
}

/** Each kind of exercise, with how it is posed on a random graph. */
export const EXERCISE_KINDS: Readonly<Record<Settings["kind"], Kind>> = {
  period: {
    title: "Reach a period",
    pose: (graph, { work }) =>
      retimeGraph(graph).period < graphPeriod(graph) && movesNeeded(graph, "min-period") >= work
        ? {
            text: "The period is {period}. Retime the graph to a period of {bestPeriod}.",
            task: { kind: "retime", period: "bestPeriod" },
            showTiming: true,
          }
        : null,
  },
  registers: {
    title: "Use the fewest registers",
    pose: (graph, { work }) =>
      movesNeeded(graph, "min-area") >= work
        ? {
            text: "The edges out of one vertex share their registers, so this graph has {registers}. Retime it to need only {fewestRegisters}.",
            task: { kind: "retime", registers: "fewestRegisters" },
          }
        : null,
  },
  matrices: {
    title: "Fill in W and D",
    pose({ ids }, { work }, random) {
      const pairs = ids.flatMap((first) =>
        ids.flatMap((last): [string, string][] => (first === last ? [] : [[first, last]])),
      );
      const entries = Array.from(
        random
          .permutation(pairs.length)
          .slice(0, 2 + work)
          .toSorted(),
        (index) => pairs[index],
      );
      const text =
        "Give W, the fewest registers on a path from the first vertex to the second, and D, the greatest delay among those paths.";
      return { text, task: { kind: "matrix", entries } };
    },
  },
  impossible: {
    title: "Show a period impossible",
    pose(graph, { vertices }) {
      const cycle = new SequentialTiming(graph).criticalCycle();
      const goal = Math.ceil(cycle.ratio) - 1;
      if (
        goal < Math.max(...graph.delays) ||
        cycle.vertices.length === vertices ||
        2 * cycle.vertices.length < vertices
      )
        return null;
      return {
        given: { goal },
        text: "No retiming reaches a period of {goal}. Pick the vertices of a cycle that proves it.",
        task: { kind: "cycle", period: "goal" },
      };
    },
  },
  ...PIPELINE_EXERCISES,
  ...DSP_EXERCISES,
};

/**
 * A ring drawn as two rows, with chords between the rows. An edge to an earlier vertex has a register, so every cycle
 * has.
 */
function randomGraph({ vertices: count, chords }: Level, random: Random): TeachingGraph {
  const half = count / 2;
  const name = (vertex: number): string => "abcdefgh"[vertex];
  const pairs = Array.from({ length: count }, (_, vertex) => [vertex, (vertex + 1) % count]);
  // Each column but the outer ones can take an upright chord, and each gap between columns a slanting one.
  const free = [
    ...Array.from({ length: half - 2 }, (_, column) => [column + 1, count - 2 - column]),
    ...Array.from({ length: half - 1 }, (_, gap) =>
      random.below(2) ? [gap, count - 2 - gap] : [gap + 1, count - 1 - gap],
    ),
  ];
  for (const index of random.permutation(free.length).slice(0, chords))
    pairs.push(random.below(2) ? free[index] : free[index].toReversed());
  return {
    title: "",
    vertices: Array.from({ length: count }, (_, at) => [
      name(at),
      1 + random.below(8),
      1.3 * Math.min(at, count - 1 - at),
      at < half ? 0 : 1.3,
    ]),
    edges: pairs.map(([from, to]): EdgeRow => [
      name(from),
      name(to),
      to < from ? 1 + random.below(2) : Number(random.below(3) === 0),
    ]),
  };
}

/**
 * An exercise, as a lesson of one screen. Links hold the exercise itself, so they outlast any change to this generator.
 */
export function generateExercise(options: ExerciseOptions = {}): LessonFile {
  const { kind, difficulty, seed } = parseOptions(exerciseSchema, options);
  const random = new Random(seed);
  const { draw } = EXERCISE_KINDS[kind];
  for (;;) {
    const drawn = (draw ?? randomGraph)(LEVELS[difficulty], random);
    const screen = EXERCISE_KINDS[kind].pose(teachingGraph(drawn).graph, LEVELS[difficulty], random);
    if (!screen) continue;
    const title = `${EXERCISE_KINDS[kind].title} (${difficulty}, seed ${seed})`;
    return {
      format: "diestack-lesson",
      // A ring has no ports, and stays in the version that gave it its id.
      version: draw ? 2 : 1,
      title,
      graphs: { graph: lessonGraph(drawn) },
      screens: [{ graph: "graph", ...screen }],
    };
  }
}

/** The options that `generateExercise` states in this title, if it is such a title. */
export function exerciseOptionsOf(title: string): ExerciseOptions | undefined {
  const [, kindTitle, difficulty, seed] = /^(.*) \((\w+), seed (\d+)\)$/.exec(title) ?? [];
  const kind = Object.entries(EXERCISE_KINDS).find(([, entry]) => entry.title === kindTitle)?.[0];
  return exerciseSchema.safeParse({ kind, difficulty, seed: Number(seed) }).data;
}
