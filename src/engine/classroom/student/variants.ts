// A hand-in holds the lesson as it was set and the student's name, and the variant is made again when it is graded. So
// nothing here may change what it draws: test/engine/classroom/variants.test.ts holds it to a frozen fixture.
import { InputError, OptionError } from "../../diagnostics.ts";
import { contentHash } from "../../io/content-hash.ts";
import { Random } from "../../numeric/random.ts";
import { sum } from "../../numeric/sum.ts";
import type { GraphFile } from "../../timing/files/graph-json.ts";
import { isLegal, type Lags, retimedGraph, retimedRegisters, type RetimingGraph } from "../../timing/retiming-graph.ts";
import { openLesson } from "../files/lesson-json.ts";
import type { Lesson, LessonFile, Problem, Screen, Stage, TaskOf } from "../lesson.ts";
import { applyMove, type Move, refusalOf } from "../moves.ts";
import { judge } from "../problem.ts";
import { valueOf } from "../quantities.ts";
import { followGraph, isTyped, typedNumbers } from "./variant-screens.ts";

/** The most graphs that are drawn in search of one as hard as the teacher's. */
const MOST_DRAWS = 60;
/** The most retimings that are looked at to tell how many moves a task takes. */
const MOST_RETIMINGS = 300;
/** A delay changes by up to this share of itself, or by two steps if that is more. */
const SPREAD = 0.4;

type Drawn = LessonFile["graphs"][string];

/** The screens that share a graph, and so share its variant. */
interface Part {
  readonly drawn: Drawn;
  readonly screens: readonly Screen[];
}

/** What tells students apart: the letters and digits of a name or number, without case, spacing or accents. */
export function studentKey(student: string): string {
  const plain = student.normalize("NFKD").toLowerCase();
  // These letters carry their accent in themselves, so decomposing leaves them alone.
  const spelt: Record<string, string> = { ß: "ss", ø: "o", ł: "l", đ: "d", ı: "i", æ: "ae", œ: "oe", ς: "σ" };
  return plain.replace(/[\u0300-\u036f]|[^\p{L}\p{N}\p{M}]/gu, "").replace(/[ßøłđıæœς]/g, (letter) => spelt[letter]);
}

/** Why a screen is the same for every student, or undefined if its graph can be varied. */
export function whyFixed({ graphs }: LessonFile, screen: Screen): string | undefined {
  const { graph, task } = screen;
  if (graphs[graph].blif !== undefined) return "its graph is a circuit, which has no delays of its own to vary";
  if (task.kind === "choice") return "the right choice may not hold for other delays";
  if (task.kind !== "number") return undefined;
  return isTyped(screen, task.answer)
    ? "its answer is a fixed number, not a quantity that is worked out from the graph"
    : undefined;
}

/** The graph with other delays. Zero delays, random ones and those in `kept` stay, and vertices of one kind stay alike. */
function withOtherDelays(file: GraphFile, graph: RetimingGraph, kept: readonly number[], random: Random): GraphFile {
  const isWhole = (scale: number): boolean =>
    file.vertices.every(({ delay }) => Math.abs(delay * scale - Math.round(delay * scale)) < 1e-9);
  const scale = [1, 10].find(isWhole) ?? 100;
  const byKind = new Map<string, number>();
  const vertices = file.vertices.map((vertex, at) => {
    if (vertex.delay === 0 || kept.includes(vertex.delay) || graph.distributions?.[at]) return vertex;
    const steps = Math.round(vertex.delay * scale);
    const reach = Math.max(2, Math.round(SPREAD * steps));
    const least = Math.max(1, steps - reach);
    const kind = "kind" in vertex && vertex.kind ? JSON.stringify([vertex.kind, steps]) : String(at);
    const delay = byKind.get(kind) ?? (least + random.below(steps + reach - least + 1)) / scale;
    byKind.set(kind, delay);
    return { ...vertex, delay, ...(vertex.minDelay !== undefined && { minDelay: Math.min(vertex.minDelay, delay) }) };
  });
  return { ...file, vertices };
}

/** A legal retiming a few random moves away, as a screen's `start`. */
function otherStart(graph: RetimingGraph, random: Random): Record<string, number> {
  let lags: Lags = new Int32Array(graph.ids.length);
  for (let tries = 2 * lags.length; tries > 0; tries--) {
    const move: Move = { vertices: [random.below(lags.length)], direction: random.below(2) ? "forward" : "backward" };
    if (!refusalOf(graph, lags, move)) lags = applyMove(lags, move);
  }
  return Object.fromEntries(graph.ids.map((id, vertex) => [id, lags[vertex]] as const).filter(([, lag]) => lag !== 0));
}

function problemsOf(file: LessonFile, { drawn, screens }: Part): readonly Problem[] {
  return openLesson({ ...file, graphs: { [screens[0].graph]: drawn }, screens }).problems;
}

/**
 * The fewest single moves that meet a task's limits, by breadth-first search, or the depth at which the search gave up.
 * The task's own solution would be quicker to count, but a better solver would then change every variant.
 */
function fewestMoves(stage: Stage, task: TaskOf<"retime">): number {
  const { graph } = stage;
  const [period, registers, hold] = [task.period, task.registers, task.hold].map((amount) =>
    amount === undefined ? undefined : valueOf(stage, amount),
  );
  const limits = { ...task, period, registers, hold };
  const seen = new Set([graph.registers.join()]);
  let level: Lags[] = [new Int32Array(graph.ids.length)];
  for (let depth = 0; ; depth++) {
    const meets = (lags: Lags): boolean =>
      judge({ stage: { graph: retimedGraph(graph, lags) }, task: limits }, {}).correct;
    if (level.length === 0 || seen.size > MOST_RETIMINGS || level.some(meets)) return depth;
    level = level
      .flatMap((lags) =>
        [...lags.keys()].flatMap((vertex) => [-1, 1].map((by) => lags.with(vertex, lags[vertex] + by))),
      )
      .filter((lags) => {
        if (!isLegal(graph, lags)) return false;
        const counts = retimedRegisters(graph, lags).join();
        if (seen.has(counts)) return false;
        seen.add(counts);
        return true;
      });
  }
}

/** The moves or picks that a problem takes. */
function workOf({ stage, task, solution: { moves = [], picked = [], contours = [] } }: Problem): number {
  // Many sets of vertices give the same cutset, so the number picked says nothing of the work.
  if (task.kind === "cutset") return 0;
  return task.kind === "retime" ? fewestMoves(stage, task) : moves.length + picked.length + contours.length;
}

/** Whether a varied problem leaves something to do, and has negative answers only where the teacher's has. */
function isFair(set: Problem, varied: Problem): boolean {
  const signs = ({ solution }: Problem): string => (solution.numbers ?? []).map((value) => (value ?? 0) < 0).join();
  const needsCut = ({ stage, task }: Problem): boolean =>
    task.kind === "cutset" && valueOf(stage, "period") > valueOf(stage, task.period ?? 0);
  return (
    needsCut(set) === needsCut(varied) &&
    judge(varied, {}).correct === judge(set, {}).correct &&
    signs(set) === signs(varied)
  );
}

/** The first draw that is as much work as the teacher's, or else the nearest. Undefined if none is fair. */
function varyPart(file: LessonFile, part: Part, set: readonly Problem[], random: Random): Part | undefined {
  const { graph } = set[0].stage;
  const typed = part.screens.flatMap((screen, at) => typedNumbers(screen, set[at]));
  // Where registers are to be moved they start elsewhere too, so that a neighbour's moves are of no use. A text that
  // says where a register is, or how many there are, would then be false.
  const describesRegisters = /\bregisters? (after|before|behind|between|on|in front)\b|\b(has|have|are) \d+ reg/i;
  const shifts =
    part.screens.some(({ task }) => task.kind === "retime") &&
    part.screens.every(
      ({ start, cSlow = 1, unfold = 1, text, hint, after }) =>
        !start && cSlow === 1 && unfold === 1 && !describesRegisters.test([text, hint, after].join(" ")),
    );
  const work = set.map(workOf);
  let nearest: { part: Part; distance: number } | undefined;
  for (let draw = 0; draw < MOST_DRAWS && nearest?.distance !== 0; draw++) {
    const drawn = { ...part.drawn, graph: withOtherDelays(part.drawn.graph as GraphFile, graph, typed, random) };
    const start = shifts ? otherStart(graph, random) : undefined;
    try {
      const started = part.screens.map((screen) => (start ? { ...screen, start } : screen));
      // A task that any graph can answer gives the varied stages, from which the true tasks get their targets.
      const blank = started.map((screen): Screen => ({
        ...screen,
        text: "",
        hint: undefined,
        after: undefined,
        task: { kind: "number", answer: 0 },
      }));
      const stages = problemsOf(file, { drawn, screens: blank });
      const screens = started.map((screen, at) => followGraph(screen, set[at], stages[at].stage));
      const problems = problemsOf(file, { drawn, screens });
      if (!problems.every((varied, at) => isFair(set[at], varied))) continue;
      const distance = sum(problems.map((varied, at) => Math.abs(workOf(varied) - work[at])));
      if (distance < (nearest?.distance ?? Infinity)) nearest = { part: { drawn, screens }, distance };
    } catch (error) {
      // A draw on which some task has no answer is passed over.
      if (!(error instanceof InputError || error instanceof OptionError)) throw error;
    }
  }
  return nearest?.part;
}

/**
 * A student's own variant of a lesson whose `rules.variants` is set, and otherwise the lesson itself. The graphs keep
 * their shape and get other delays, and targets and texts follow. Every task can be done, and is as near as could be
 * found to the teacher's in the moves or picks that it takes. The same name always gives the same variant, whatever its
 * case, spacing and accents. A blank name gets the teacher's own numbers. It solves each screen at most 60 times.
 */
export function variantFor(lesson: Lesson, student: string): Lesson {
  const { file, problems } = lesson;
  const key = studentKey(student);
  if (!file.rules?.variants || key === "") return lesson;
  const screens = [...file.screens];
  const graphs = new Map(Object.entries(file.graphs));
  for (const [name, drawn] of Object.entries(file.graphs)) {
    const places = [...screens.keys()].filter((at) => screens[at].graph === name && !whyFixed(file, screens[at]));
    if (places.length === 0) continue;
    const set = places.map((at) => problems[at]);
    // The title and the texts take no part in the seed, so mending a misprint gives nobody another graph.
    const random = new Random(Number.parseInt(contentHash([key, name, set[0].stage.graph.ids]).slice(0, 8), 16));
    const varied = varyPart(file, { drawn, screens: places.map((at) => screens[at]) }, set, random);
    if (!varied) continue;
    // A screen that cannot be varied keeps the teacher's graph under its name.
    let own = name;
    while (
      file.screens.some((screen, at) => screen.graph === own && !places.includes(at)) ||
      (own !== name && graphs.has(own))
    )
      own += "'";
    graphs.set(own, varied.drawn);
    places.forEach((place, at) => (screens[place] = { ...varied.screens[at], graph: own }));
  }
  const rules = { ...file.rules, variants: false };
  return openLesson({ ...file, rules, graphs: Object.fromEntries(graphs), screens });
}
