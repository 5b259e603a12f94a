import * as z from "zod";
import { layoutFrom } from "../drawing/layout.ts";
import { type Lesson, type LessonFile, lessonHeadSchema, type Stage } from "../lesson.ts";
import { prepareProblem } from "../problem.ts";
import { lessonFault } from "../quantities.ts";
import { type Diagnostic, InputError, OptionError } from "../../diagnostics.ts";
import { quote } from "../../netlist/warning-list.ts";
import { contentHash } from "../../io/content-hash.ts";
import { circuitGraph } from "../../timing/circuit-graph.ts";
import { withFreePorts } from "../../timing/ports.ts";
import { graphSchema, readGraphJson } from "../../timing/files/graph-json.ts";
import { between, type JsonOptions, keyWarnings, readJson } from "../../io/json.ts";
import { unknownKeys } from "../../io/unknown-keys.ts";
import { readBlif } from "../../read/blif/read-blif.ts";

const MOST_CHARACTERS = 1_000_000;
/** No more can be followed on a board. */
const MOST_VERTICES = 60;
const MOST_EDGES = 200;
const MOST_REGISTERS = 20;
const MOST_BENDS = 1000;

const coordinate = between(-1e6, 1e6);
const points = z.array(z.object({ x: coordinate, y: coordinate }));
const lessonSchema = lessonHeadSchema.extend({
  graphs: z.record(
    z.string(),
    z.object({
      graph: z.unknown().optional(),
      positions: points.optional(),
      bends: z.array(points.max(MOST_BENDS)).optional(),
      blif: z.string().max(20_000).optional(),
    }),
  ),
});

/**
 * Reads a lesson file, works out its numbers, and checks that each of its tasks can be done. A key that it does not
 * know is ignored, and `options.onWarning` hears of it.
 */
export function readLessonJson(text: string, fileName: string, { onWarning }: JsonOptions = {}): Lesson {
  if (text.length > MOST_CHARACTERS)
    throw new InputError({ code: "too-large", file: fileName, message: "a lesson may be at most 1 MB" });
  const file = readJson(text, fileName, lessonSchema, "bad-lesson", { onWarning });
  if (onWarning) warnOfGraphKeys(file, fileName, onWarning);
  const problems = file.screens.map((screen, index) => {
    try {
      return prepareProblem(screen, stageOf(file, screen.graph));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof OptionError)) throw error;
      const { message, hint } =
        error instanceof InputError ? error.diagnostic : { message: error.message, hint: undefined };
      throw new InputError({ code: "bad-lesson", file: fileName, message: `question ${index + 1}: ${message}`, hint });
    }
  });
  return { id: contentHash(file).slice(0, 12), title: file.title, file, problems };
}

/** Checks a lesson that is data already, as `readLessonJson` checks a file. */
export function openLesson(file: unknown): Lesson {
  return readLessonJson(JSON.stringify(file ?? null), "lesson");
}

/** A lesson holds its graphs as they were written, so its own schema does not look into them. */
function warnOfGraphKeys({ graphs }: LessonFile, file: string, onWarning: (warning: Diagnostic) => void): void {
  for (const [name, { graph }] of Object.entries(graphs)) {
    const unknown = unknownKeys(graph, graphSchema, ["graphs", name, "graph"]);
    for (const warning of keyWarnings(unknown, "", file)) onWarning(warning);
  }
}

/** One of a lesson's graphs. Throws an `InputError` if it cannot be read, or is too large to follow. */
export function stageOf({ graphs, version }: LessonFile, name: string): Stage {
  if (!Object.hasOwn(graphs, name)) throw lessonFault(`there is no graph ${quote(name)}`, "Add it under graphs.");
  const { graph: json = null, blif, positions, bends } = graphs[name];
  const circuit = blif === undefined ? undefined : circuitGraph(readBlif(blif, name).netlist);
  const given = circuit?.graph ?? readGraphJson(JSON.stringify(json), name);
  const graph = version === 1 ? withFreePorts(given) : given;
  if (
    graph.ids.length > MOST_VERTICES ||
    graph.from.length > MOST_EDGES ||
    graph.registers.some((count) => count > MOST_REGISTERS)
  ) {
    const limits = `${MOST_VERTICES} vertices, ${MOST_EDGES} edges and ${MOST_REGISTERS} registers an edge`;
    throw lessonFault(`the graph ${quote(name)} is over the limits of ${limits}`, "Use a smaller one.");
  }
  if (positions && positions.length !== graph.ids.length) {
    throw lessonFault(
      `the graph ${quote(name)} has ${graph.ids.length} vertices but ${positions.length} positions`,
      "Give one each, or none.",
    );
  }
  if (!bends) return { graph, positions, circuit };
  if (!positions || bends.length !== graph.from.length) {
    throw lessonFault(
      `the bends of the graph ${quote(name)} do not fit it`,
      "Give a position for each vertex and a list of bends for each edge, or leave the bends out.",
    );
  }
  return { graph, positions, layout: layoutFrom(graph, { positions, bends }), circuit };
}
