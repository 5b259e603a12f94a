// A hand-in carries its own copy of the assignment, which a student can edit. This finds what differs from the true one.
import { contentHash } from "../../io/content-hash.ts";
import { quote } from "../../netlist/warning-list.ts";
import type { Answer, Lesson } from "../lesson.ts";

type Path = readonly string[];

interface Difference {
  readonly path: Path;
  readonly given: unknown;
  readonly wanted: unknown;
}

const MOST_NAMED = 3;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** Whether a lesson is an edited copy of the assignment, and not another exercise. */
export function isCopyOf(given: Lesson, set: Lesson): boolean {
  const shares = (trait: (problem: Lesson["problems"][number]) => unknown): boolean => {
    const traits = new Set(set.problems.map((problem) => contentHash(trait(problem))));
    return given.problems.some((problem) => traits.has(contentHash(trait(problem))));
  };
  if (given.title === set.title) return shares(({ stage }) => stage.graph.ids) || shares(({ text }) => text);
  return shares(({ stage, task }) => [stage.graph, task.kind]);
}

/** The answers in the order of the assignment's screens, even if the copy has lost, gained or moved some. */
export function answersInOrder(given: Lesson, set: Lesson, answers: readonly Answer[]): Answer[] {
  const [screens, wanted] = [given, set].map(({ file }) => file.screens.map(contentHash));
  return wanted.map((screen, at) => {
    if (screens[at] === screen) return answers[at] ?? {};
    if (screens.includes(screen)) return answers[screens.indexOf(screen)] ?? {};
    return wanted.includes(screens[at]) ? {} : (answers[at] ?? {});
  });
}

/** Where two pieces of JSON differ. Lists of different lengths count as one difference. */
function differences(given: unknown, wanted: unknown, path: Path): Difference[] {
  if (given === wanted) return [];
  if (Array.isArray(given) && Array.isArray(wanted) && given.length !== wanted.length)
    return [{ path: ["the number of", ...path], given: given.length, wanted: wanted.length }];
  if (!isObject(given) || !isObject(wanted)) return [{ path, given, wanted }];
  const keys = new Set([...Object.keys(wanted), ...Object.keys(given)]);
  const field = (object: Record<string, unknown>, key: string): unknown =>
    Object.hasOwn(object, key) ? object[key] : undefined;
  return [...keys].flatMap((key) => differences(field(given, key), field(wanted, key), [...path, key]));
}

/** A place in a lesson file, in a teacher's words. */
function placeName({ file }: Lesson, path: Path): string {
  const [section, name, part, list, index, ...rest] = path;
  if (section === "the number of" && path.at(-1) === "screens") return "the number of questions";
  if (section === "the number of") return `the number of ${path[path.length - 1]}`;
  if (section === "screens") {
    const words = path.slice(2).join(" ");
    return `question ${Number(name) + 1}'s ${part === "task" && list === "period" ? "target period" : words}`;
  }
  if (section === "rules" && name) return `the rule ${name}`;
  if (section !== "graphs") return `the ${path.join(" ")}`;
  const graph = part === "graph" ? file.graphs[name].graph : undefined;
  const items = isObject(graph) ? graph[list] : undefined;
  const item = isObject(items) ? items[index] : undefined;
  if (!isObject(item) || rest.length === 0)
    return `the ${part === undefined ? "graph" : path.slice(2).join(" ")} of ${quote(name)}`;
  const owner = list === "edges" ? `${String(item.from)} → ${String(item.to)}` : String(item.id);
  return `the ${rest[0] === "registers" ? "register count" : rest.join(" ")} of ${owner}`;
}

function sentence(set: Lesson, { path, given, wanted }: Difference): string {
  const place = placeName(set, path);
  if (given === undefined) return `${place} was removed`;
  if (wanted === undefined) return `${place} was added`;
  const values = [given, wanted].map((value) => (isObject(value) ? undefined : JSON.stringify(value)));
  const areShort = values.every((value) => value !== undefined && value.length <= 40);
  return areShort ? `${place} is ${values[0]}, not ${values[1]}` : `${place} was changed`;
}

/** What was changed in a copy of the assignment, tasks first. Undefined if only the drawing's layout was. */
export function alterations(given: Lesson, set: Lesson): string | undefined {
  const found = differences(given.file, set.file, [])
    .filter(({ path }) => !(path[0] === "graphs" && ["positions", "bends"].includes(path[2])))
    .toSorted((a, b) => Number(b.path.includes("task")) - Number(a.path.includes("task")));
  if (found.length === 0) return undefined;
  const named = found.slice(0, MOST_NAMED).map((difference) => sentence(set, difference));
  return [...named, ...(found.length > MOST_NAMED ? [`and ${found.length - MOST_NAMED} more`] : [])].join("; ");
}
