import { Download, Printer } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import type { Lesson } from "../../../engine/classroom/lesson.ts";
import { Button } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { formatCount } from "../../ui/format.ts";
import { type BoardService, useAnswer } from "../board/board-worker.ts";
import { LinkField } from "../lessons/share-link.tsx";
import { LinkCode } from "../present/link-code.tsx";
import { saveWorksheet } from "./worksheets.tsx";

/** The ways to give an assignment to a class: its link, the link's QR code, its file and a worksheet. */
export function HandOut({ lesson }: { readonly lesson: Lesson }): ReactNode {
  const { id, title, file, problems } = lesson;
  const write = useCallback((service: BoardService) => service.writeLessonLink(lesson), [lesson]);
  const askNotes = useCallback((service: BoardService) => service.variantNotes(lesson), [lesson]);
  const notes = useAnswer(file.rules?.variants ? askNotes : null).answer ?? [];
  return (
    <div className="author-hand-out">
      <div>
        <h3>{title}</h3>
        <p>
          It has {formatCount(problems.length, "question")}, and its id is {id}. This browser remembers it, so that you
          can grade against it with Grade, under Exercises. Any change makes another assignment, with another link.
        </p>
        <LinkField write={write} />
        <div className="author-targets">
          <Button
            icon={Download}
            onClick={() => download(`${title}.lesson.json`, new Blob([JSON.stringify(file, null, 2)]))}
          >
            Download the file
          </Button>
          <Button icon={Printer} onClick={() => void saveWorksheet(lesson, false)}>
            Worksheet
          </Button>
          <Button icon={Printer} onClick={() => void saveWorksheet(lesson, true)}>
            Worksheet with key
          </Button>
        </div>
        {notes.map((note) => (
          <p key={note} role="status">
            {note}
          </p>
        ))}
        {file.rules?.variants && <p className="muted">The worksheet shows your own graph, not a student's variant.</p>}
        {file.rules?.hideAnswers && (
          <p className="muted">
            The link holds all that is needed to check an answer, so a determined student can work it out from there.
          </p>
        )}
      </div>
      <LinkCode write={write} />
    </div>
  );
}
