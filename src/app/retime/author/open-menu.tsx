import { FolderOpen } from "lucide-react";
import { type ReactNode } from "react";
import type { Draft } from "../../../engine/classroom/authoring/draft.ts";
import type { NamedLesson } from "../../../engine/classroom/lesson-names.ts";
import { FileButton } from "../../ui/file-button.tsx";
import { askBoard, type BoardService, messageOf, useAnswer } from "../board/board-worker.ts";
import { replaceDraft, useDraft } from "./draft-state.ts";
import { useSetAssignments } from "./set-assignments.ts";

const askCourse = (service: BoardService): Promise<NamedLesson[]> => service.course();

function edit(question: (service: BoardService) => Promise<Draft>): void {
  askBoard(question).then(replaceDraft, (error: unknown) =>
    useDraft.setState({ problem: `That could not be opened: ${messageOf(error)}` }),
  );
}

async function draftOfFile(service: BoardService, file: File): Promise<Draft> {
  const content = new Uint8Array(await file.slice(0, 4_000_004).arrayBuffer());
  return service.draftOf((await service.lessonFile(file.name, content)).lesson.file);
}

/** The ways to edit a lesson that exists: one that was set here, one of the course, or a file. */
export function OpenMenu(): ReactNode {
  const set = useSetAssignments(({ lessons }) => lessons);
  const course = useAnswer(askCourse).answer ?? [];
  const choose = (id: string): void => {
    const file = [...set, ...course].find((lesson) => lesson.id === id)?.file;
    edit((service) => service.draftOf(file));
  };
  return (
    <>
      <select aria-label="Edit a lesson" value="" onChange={({ target }) => choose(target.value)}>
        <option value="" disabled>
          Edit a lesson…
        </option>
        {set.length > 0 && (
          <optgroup label="Set in this browser">
            {set.map(({ id, title, setAt }) => (
              <option key={id} value={id}>
                {title} ({new Date(setAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })})
              </option>
            ))}
          </optgroup>
        )}
        <optgroup label="The course">
          {course.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </optgroup>
      </select>
      <FileButton icon={FolderOpen} onPick={([file]) => edit((service) => draftOfFile(service, file))}>
        Lesson file
      </FileButton>
    </>
  );
}
