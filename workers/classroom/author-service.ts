import {
  buildAssignment,
  checkScreen,
  draftOf,
  offeredTasks,
} from "../../src/engine/classroom/authoring/assignment.ts";
import type { Draft } from "../../src/engine/classroom/authoring/draft.ts";
import { openLesson } from "../../src/engine/classroom/files/lesson-json.ts";
import { nameLesson } from "../../src/engine/classroom/lesson-names.ts";
import { hinting } from "./classroom-service.ts";

/** What the editor of assignments asks. It keeps nothing between calls. */
export const authorService = {
  offeredTasks: hinting(offeredTasks),
  checkScreen: hinting(checkScreen),
  buildAssignment: hinting((draft: Draft) => nameLesson(buildAssignment(draft))),
  draftOf: hinting((file: unknown) => draftOf(openLesson(file))),
  qrCode: async (link: string) => (await import("./qr-code.ts")).qrCodeOf(link),
};
