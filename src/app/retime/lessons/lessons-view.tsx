import { Check, ChevronDown, FolderOpen } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import type { Lesson } from "../../../engine/classroom/lesson.ts";
import type { NamedLesson } from "../../../engine/classroom/lesson-names.ts";
import { Button } from "../../ui/button.tsx";
import { FileButton } from "../../ui/file-button.tsx";
import { type BoardService, useAnswer } from "../board/board-worker.ts";
import { GradeDialog } from "./grade-dialog.tsx";
import { Player } from "./player.tsx";
import { openLessonFile, showLesson, useOpenLesson } from "./open-lesson.ts";
import { useClassroom } from "./progress.ts";

const askCourse = (service: BoardService): Promise<NamedLesson[]> => service.course();

export function LessonsView(): ReactNode {
  const course = useAnswer(askCourse).answer ?? [];
  const open = useOpenLesson("lessons");
  const work = useClassroom(({ progress }) => progress.work);
  const place = course.findIndex(({ id }) => id === open?.lesson.id);
  const following = place < 0 ? undefined : course.at(place + 1);
  const isDone = ({ id, problems }: Lesson): boolean => problems.every((_, screen) => work[id]?.solved[screen]);
  return (
    <Player
      section="lessons"
      open={open}
      onward={following && { label: "Next lesson", go: () => showLesson("lessons", following) }}
    >
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger asChild>
          <Button icon={ChevronDown}>{place < 0 ? "All lessons" : `Lesson ${place + 1} of ${course.length}`}</Button>
        </DropdownMenu.Trigger>
        <DropdownMenu.Content className="board-menu lesson-menu" align="start" sideOffset={4}>
          {course.map((entry, index) => (
            <DropdownMenu.Item data-closes-sheet key={entry.id} onSelect={() => showLesson("lessons", entry)}>
              {index + 1}. {entry.title}
              {isDone(entry) && <Check size={16} role="img" aria-label="Done" />}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Root>
      <FileButton icon={FolderOpen} onPick={([file]) => void openLessonFile(file)}>
        Lesson file
      </FileButton>
      <GradeDialog />
    </Player>
  );
}
