import {
  type AssignmentSource,
  buildAssignment,
  checkScreen,
  draftOfLesson,
  offeredTasks,
} from "../../src/engine/classroom/authoring/assignment.ts";
import type { Draft } from "../../src/engine/classroom/authoring/draft.ts";
import { layOutGraph } from "../../src/engine/classroom/drawing/layered-layout.ts";
import { openLesson } from "../../src/engine/classroom/files/lesson-json.ts";
import { nameLesson } from "../../src/engine/classroom/lesson-names.ts";
import { hinting } from "./classroom-service.ts";

/**
 * Where the teacher has kept the automatic layout, the lesson leaves it out and students get the same one afresh. That
 * keeps the link, and so its QR code, small.
 */
function withoutAutomaticPositions(source: AssignmentSource): AssignmentSource {
  const { graph, positions, circuit } = source;
  if (circuit || positions?.length !== graph.ids.length) return source;
  const automatic = layOutGraph(graph).positions;
  const isAutomatic = positions.every(({ x, y }, vertex) => x === automatic[vertex].x && y === automatic[vertex].y);
  return isAutomatic ? { ...source, positions: undefined, bends: undefined } : source;
}

/** What the editor of assignments asks. It keeps nothing between calls. */
export const authorService = {
  offeredTasks: hinting((source: AssignmentSource) => offeredTasks(withoutAutomaticPositions(source))),
  checkScreen: hinting(checkScreen),
  buildAssignment: hinting((draft: Draft) => nameLesson(buildAssignment(draft))),
  draftOf: hinting((file: unknown) => draftOfLesson(openLesson(file))),
  qrCode: async (link: string) => (await import("./qr-code.ts")).qrCodeOf(link),
};
