// From a teacher's graph to a draft, and from a draft to a lesson that is checked and ready to send.
import { InputError, OptionError } from "../../diagnostics.ts";
import { contentHash } from "../../io/content-hash.ts";
import { quote } from "../../netlist/warning-list.ts";
import { readBlif } from "../../read/blif/read-blif.ts";
import { writeBlif } from "../../read/blif/write-blif.ts";
import { type CircuitGraph, circuitGraph } from "../../timing/circuit-graph.ts";
import { graphFile } from "../../timing/files/graph-json.ts";
import { type Lags, retimedGraph, type RetimingGraph } from "../../timing/retiming-graph.ts";
import type { Point } from "../drawing/geometry.ts";
import type { GraphLayout } from "../drawing/layout.ts";
import { openLesson, stageOf } from "../files/lesson-json.ts";
import type { Lesson, LessonFile, LessonRules, Problem, Screen, Stage } from "../lesson.ts";
import { judge, prepareProblem, stageFor } from "../problem.ts";
import { lessonFault } from "../quantities.ts";
import { whyFixed } from "../student/variants.ts";
import type { Draft } from "./draft.ts";
import { TASK_OFFERS } from "./offers.ts";
import { amountsOf, lessonText, plainText, valueIfAny } from "./plain-text.ts";

/** A graph as a teacher has it before them. */
export interface AssignmentSource {
  readonly graph: RetimingGraph;
  /** The moves that were made on it. Students start from where these put the registers. */
  readonly lags?: Lags;
  readonly positions?: readonly Point[];
  readonly bends?: GraphLayout["bends"];
  readonly circuit?: CircuitGraph;
}

/** A task that suits a graph, as a draft of one screen. */
export interface OfferedTask {
  readonly name: string;
  readonly label: string;
  readonly topic: string;
  /** The question as a student would read it. */
  readonly text: string;
  readonly draft: Draft;
}

/** What an editor shows of one screen. */
export interface ScreenCheck {
  readonly stage: Stage;
  /** What each number or quantity of its task comes to, by field. */
  readonly values: Readonly<Record<string, number>>;
  /** Missing if the screen cannot be set. */
  readonly problem?: Problem;
  /** Why it cannot be set, or why a teacher may not want to. */
  readonly remark?: string;
  /** Why it would be the same in every student's variant. */
  readonly fixed?: string;
}

/** One task of `createAssignment`. */
export interface AssignmentTask {
  /** A name that `assignmentTasks` gives. */
  readonly task: string;
  /** Takes the place of the task's first target, such as the period to reach. */
  readonly target?: number;
  /** Plain text, in place of the usual question. */
  readonly text?: string;
}

/** What `createAssignment` sets. */
export interface AssignmentOptions {
  readonly title?: string;
  /** A screen each, in order. Without them it is the first task that suits the graph. */
  readonly tasks?: readonly (string | AssignmentTask)[];
  readonly rules?: LessonRules;
  /** Where each vertex is drawn, in any unit. */
  readonly positions?: readonly Point[];
  /** The corners of each edge, as a graph file from the board has them. `positions` are then drawn as they are. */
  readonly bends?: GraphLayout["bends"];
}

type Drawn = LessonFile["graphs"][string];

const UNTITLED = "Assignment";
const MOST_BLIF_CHARACTERS = 20_000;

/** For each edge of `again`, the same edge in `graph`. `order` gives the same for the vertices. */
function edgeOrder(again: RetimingGraph, graph: RetimingGraph, order: readonly number[]): number[] {
  const unmatched = [...graph.from.keys()];
  return [...again.from.keys()].flatMap((edge) => {
    const [from, to] = [order[again.from[edge]], order[again.to[edge]]];
    const at = unmatched.findIndex((old) => graph.from[old] === from && graph.to[old] === to);
    return at < 0 ? [] : unmatched.splice(at, 1);
  });
}

/** A circuit keeps its gates' symbols and its waveforms if its BLIF gives the same graph back. */
function asCircuit({ graph, positions, bends, circuit }: AssignmentSource): Drawn | undefined {
  if (!circuit) return undefined;
  const blif = writeBlif(circuit.netlist);
  if (blif.length > MOST_BLIF_CHARACTERS) return undefined;
  const again = circuitGraph(readBlif(blif, "circuit").netlist).graph;
  const order = again.ids.map((id) => graph.ids.indexOf(id));
  if (order.length !== graph.ids.length || order.includes(-1)) return undefined;
  const placed = { blif, positions: positions && order.map((vertex) => positions[vertex]) };
  if (!bends) return placed;
  const edges = edgeOrder(again, graph, order);
  return edges.length === again.from.length ? { ...placed, bends: edges.map((edge) => bends[edge]) } : placed;
}

/** The graph as it stands. Whole coordinates keep its link, and so its QR code, small. */
function drawnOf(source: AssignmentSource): Drawn {
  const { graph, lags } = source;
  const spacious = source.positions?.some(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) > 100);
  const whole = (points: readonly Point[]): readonly Point[] =>
    spacious ? points.map(({ x, y }) => ({ x: Math.round(x), y: Math.round(y) })) : points;
  const places = {
    positions: source.positions && whole(source.positions),
    ...(source.bends && { bends: source.bends.map(whole) }),
  };
  if (lags?.some(Boolean)) return { graph: graphFile(retimedGraph(graph, lags)), ...places };
  return asCircuit({ ...source, ...places }) ?? { graph: graphFile(graph), ...places };
}

function fileOf({ title, rules, graphs }: Draft, screens: Screen[]): LessonFile {
  const chosen = Object.entries(rules ?? {}).filter(([, on]) => on);
  return {
    format: "diestack-lesson",
    version: 2,
    title: title.trim() || UNTITLED,
    ...(chosen.length > 0 && { rules: Object.fromEntries(chosen) }),
    graphs,
    screens,
  };
}

/** The screen with each of its texts changed. A hint or a closing text that is blank is left out. */
function reworded({ hint, after, ...screen }: Screen, change: (text: string) => string): Screen {
  const { task } = screen;
  return {
    ...screen,
    text: change(screen.text),
    task: task.kind === "choice" ? { ...task, options: task.options.map(change) } : task,
    ...(hint?.trim() && { hint: change(hint) }),
    ...(after?.trim() && { after: change(after) }),
  };
}

const drawnStage = (draft: Draft, screen: Screen): Stage => stageOf(fileOf(draft, []), screen.graph);

function lessonScreen(screen: Screen, drawn: Stage): Screen {
  const stage = stageFor(screen, drawn);
  return reworded(screen, (text) => lessonText(text, stage, screen.task));
}

const isRefusal = (error: unknown): error is Error => error instanceof InputError || error instanceof OptionError;

/** Works out one screen of a draft as a student would get it, or says why it cannot be set. */
export function checkScreen(draft: Draft, screen: Screen): ScreenCheck {
  const drawn = drawnStage(draft, screen);
  const stage = stageFor(screen, drawn);
  const amounts = amountsOf(screen.task).map(([key, amount]) => [key, valueIfAny(stage, amount)] as const);
  const values = Object.fromEntries(amounts.flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])));
  try {
    const problem = prepareProblem(lessonScreen(screen, drawn), drawn);
    const remark = judge(problem, {}).correct
      ? "The graph meets this as it stands, so there is nothing to do."
      : undefined;
    return { stage, values, problem, remark, fixed: whyFixed(fileOf(draft, []), screen) };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const { message, hint = "" } = error instanceof InputError ? error.diagnostic : { message: error.message };
    return { stage, values, remark: `This cannot be set: ${message}. ${hint}`.trim() };
  }
}

/**
 * The tasks that suit a graph: those that have an answer, and that it does not meet as it stands. Each is solved once.
 * Throws an `InputError` if the graph is too large for a lesson, or has a cycle without a register.
 */
export function offeredTasks(source: AssignmentSource): OfferedTask[] {
  const drawn = drawnOf(source);
  const empty: Draft = { title: "", graphs: { "to be set": drawn }, screens: [] };
  const stage = stageOf(fileOf(empty, []), "to be set");
  // Naming a graph by its content lets the screens that draw it share it, and keeps different graphs apart.
  const graph = contentHash(drawn).slice(0, 8);
  const moved = source.lags ?? new Int32Array(source.graph.ids.length);
  return Object.entries(TASK_OFFERS).flatMap(([name, offer]) => {
    try {
      const posed = offer.pose(stage, moved);
      if (!posed) return [];
      const draft = { ...empty, graphs: { [graph]: drawn }, screens: [{ graph, ...posed }] };
      const { remark, problem } = checkScreen(draft, draft.screens[0]);
      if (!problem || remark !== undefined) return [];
      return [{ name, label: offer.label, topic: offer.topic, text: problem.text, draft }];
    } catch (error) {
      // The task names a quantity that has no value on this graph, such as the ratio of a cycle where there is none.
      if (isRefusal(error)) return [];
      throw error;
    }
  });
}

/** The lesson that a draft describes. Throws an `InputError` that names the screen if a task has no answer. */
export function buildAssignment(draft: Draft): Lesson {
  if (draft.screens.length === 0) throw lessonFault("the assignment has no question", "Add one.");
  const screens = draft.screens.map((screen) => lessonScreen(screen, drawnStage(draft, screen)));
  return openLesson(fileOf(draft, screens));
}

/** A lesson as a draft to edit. Ports that its version leaves free stay free, so its tasks keep their answers. */
export function draftOfLesson({ file }: Lesson): Draft {
  const { title, rules, screens } = file;
  const graphs = { ...file.graphs };
  for (const { graph: name } of screens) {
    const { graph, circuit } = stageOf(file, name);
    if (!circuit && graph.ports?.free) graphs[name] = { ...graphs[name], graph: graphFile(graph) };
  }
  const plain = screens.map((screen) => reworded(screen, (text) => plainText(text, screen.task)));
  return { title, rules, graphs, screens: plain };
}

/** The names of the tasks that `createAssignment` can set on this graph. */
export function assignmentTasks(graph: RetimingGraph): string[] {
  return offeredTasks({ graph }).map(({ name }) => name);
}

function screenFor(offers: readonly OfferedTask[], { task: name, target, text }: AssignmentTask): Screen {
  const screen = offers.find((offer) => offer.name === name)?.draft.screens[0];
  if (!screen) {
    const fault = Object.hasOwn(TASK_OFFERS, name) ? "does not suit this graph" : "is unknown";
    const suited = offers.map((offer) => offer.name).join(", ");
    throw lessonFault(`the task ${quote(name)} ${fault}`, `These suit it: ${suited}.`);
  }
  const worded = { ...screen, text: text ?? screen.text };
  if (target === undefined) return worded;
  const [key] = amountsOf(screen.task).find(([field]) => field !== "answer" || name === "number") ?? [];
  if (key === undefined) throw lessonFault(`the task ${quote(name)} has no target`, "Give it without one.");
  return { ...worded, task: { ...screen.task, [key]: target } };
}

/**
 * Sets tasks on a graph of your own. Give the lesson to `writeLessonLink` or `writeWorksheetHtml`, or save its `file`.
 * Throws an `InputError` if a task does not suit the graph, or if its target cannot be met.
 */
export function createAssignment(graph: RetimingGraph, options: AssignmentOptions = {}): Lesson {
  const { title = "", rules, positions, bends } = options;
  const offers = offeredTasks({ graph, positions, bends });
  const tasks = options.tasks ?? [offers[0].name];
  const screens = tasks.map((task) => screenFor(offers, typeof task === "string" ? { task } : task));
  return buildAssignment({ ...offers[0].draft, title, rules, screens });
}
