import { Download, FolderOpen, ListChecks } from "lucide-react";
import { type ReactNode, useCallback, useEffect, useMemo, useState } from "react";
import { GRADING_LIMITS } from "../../../engine/classroom/grading/limits.ts";
import type { SourceFile } from "../../../engine/io/source-file.ts";
import { Button } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { FileButton } from "../../ui/file-button.tsx";
import { CloseButton, Modal } from "../../ui/modal.tsx";
import { useSetAssignments } from "../author/set-assignments.ts";
import { type BoardService, messageOf, useAnswer } from "../board/board-worker.ts";
import { GradeReport } from "./grade-report.tsx";
import { useClassroom } from "./progress.ts";
import "./grade.css";

/** An assignment that this browser can vouch for. */
interface Known {
  readonly id: string;
  readonly label: string;
  readonly file: unknown;
  /** A lesson of the course is taken only if chosen: the class may have worked on an earlier release's. */
  readonly isCourse?: boolean;
}

/** Twice the engine's limit in characters, which is enough for it to refuse a larger file, even in UTF-16. */
const MOST_BYTES = 64_000_004;

/** The lessons that came in students' hand-ins. They may be altered, so they are not offered as the assignment. */
const reviewed = new Set([useClassroom.getState().review?.lessonId]);
useClassroom.subscribe(({ review }) => reviewed.add(review?.lessonId));

/** The assignments that were set here, and the lesson and exercise that are open. */
function useKnown(): Known[] {
  const set = useSetAssignments(({ lessons }) => lessons);
  const open = useClassroom((state) => state.open);
  return useMemo(() => {
    const setHere = set.map(({ id, title, file, setAt }) => {
      const when = new Date(setAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
      return { id, file, label: `${title} (set ${when})` };
    });
    const opened = Object.values(open)
      .filter(({ lesson }) => !reviewed.has(lesson.id))
      .map(({ lesson: { id, name, title, file, problems } }) => ({
        id,
        file,
        label: `${title} (open)`,
        isCourse: name !== id && problems.length > 1,
      }));
    return [...setHere, ...opened].filter(({ id }, at, all) => all.findIndex((other) => other.id === id) === at);
  }, [set, open]);
}

interface SourceFieldProps {
  readonly label: string;
  readonly button: string;
  readonly placeholder: string;
  readonly rows: number;
  readonly source: SourceFile | null;
  readonly onChange: (source: SourceFile | null) => void;
  readonly onFile: (file: File) => void;
}

/** Text that is pasted, or a file that is picked. */
function SourceField({ label, button, placeholder, rows, source, onChange, onFile }: SourceFieldProps): ReactNode {
  const text = typeof source?.content === "string" ? source.content : "";
  return (
    <div className="grade-source">
      <textarea
        aria-label={label}
        rows={rows}
        wrap="off"
        placeholder={source && text === "" ? `Reading from the file ${source.name}` : placeholder}
        value={text}
        onChange={({ target: { value } }) =>
          onChange(value.trim() === "" ? null : { name: "The text", content: value })
        }
      />
      <FileButton icon={FolderOpen} onPick={([file]) => onFile(file)}>
        {button}
      </FileButton>
    </div>
  );
}

/** Takes the files that are dropped anywhere, which the page would otherwise open as circuits. */
function useDrop(onFile: (file: File) => void): void {
  useEffect(() => {
    const stop = new AbortController();
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.type === "drop") for (const file of event.dataTransfer.files) onFile(file);
    };
    for (const type of ["dragenter", "dragleave", "drop"] as const)
      window.addEventListener(type, listener, { capture: true, signal: stop.signal });
    return () => stop.abort();
  }, [onFile]);
}

function saveMarks({ name, content }: SourceFile, csv: string): void {
  const isPasted = typeof content === "string";
  // Pasted cells have no byte-order mark to keep, and Excel needs one to read accents.
  const mark = isPasted && /[^\p{ASCII}]/u.test(csv) && !csv.startsWith("\uFEFF") ? "\uFEFF" : "";
  const saved = isPasted ? "grades.csv" : `${name.replace(/\.[^.]*$/, "")}-grades.csv`;
  download(saved, new Blob([mark, csv], { type: "text/csv" }));
}

interface GradingProps {
  readonly list: SourceFile | null;
  readonly onList: (list: SourceFile | null) => void;
}

function Grading({ list, onList }: GradingProps): ReactNode {
  const known = useKnown();
  const [choice, setChoice] = useState("found");
  const [other, setOther] = useState<SourceFile | null>(null);
  const [unread, setUnread] = useState<string>();
  const read = (file: File, take: (source: SourceFile) => void): void => {
    setUnread(undefined);
    file
      .slice(0, MOST_BYTES)
      .arrayBuffer()
      .then(
        (bytes) => take({ name: file.name, content: new Uint8Array(bytes) }),
        (error: unknown) => setUnread(`${file.name} could not be read: ${messageOf(error)}`),
      );
  };
  const readAssignment = (file: File): void => {
    setChoice("other");
    read(file, setOther);
  };
  useDrop((file) => (/\.json$/i.test(file.name) ? readAssignment(file) : read(file, onList)));
  const question = useCallback(
    (service: BoardService) => {
      const source = list ?? { name: "", content: "" };
      if (choice === "found")
        return service.gradeAmong(
          source,
          known.filter(({ isCourse }) => !isCourse).map(({ file }) => file),
        );
      if (choice === "commonest") return service.grade(source);
      const chosen = known.find(({ id }) => id === choice);
      return service.grade(
        source,
        chosen ? { name: chosen.label, content: JSON.stringify(chosen.file) } : (other ?? undefined),
      );
    },
    [list, choice, known, other],
  );
  // Cancelling holds for this list and this assignment, so a change to either grades again.
  const [cancelled, setCancelled] = useState<{ question: unknown }>();
  const isCancelled = cancelled?.question === question;
  const isReady = list && (choice !== "other" || other) && !isCancelled;
  const { answer: report, problem, pending } = useAnswer(isReady ? question : null, { long: true });
  return (
    <div className="grade">
      <SourceField
        label="Class list or links"
        button="Class list file"
        placeholder="Paste links or the cells of a class list, or drop its file"
        rows={3}
        source={list}
        onChange={onList}
        onFile={(file) => read(file, onList)}
      />
      <label className="grade-against">
        Grade against
        <select value={choice} onChange={({ target }) => setChoice(target.value)}>
          <option value="found">Whichever assignment the class answered</option>
          {known.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
          <option value="other">A link or lesson file…</option>
          <option value="commonest">The most common one in the list</option>
        </select>
      </label>
      {choice === "other" && (
        <SourceField
          label="The assignment's link"
          button="Assignment file"
          placeholder="Paste the link that you sent to the class"
          rows={1}
          source={other}
          onChange={setOther}
          onFile={readAssignment}
        />
      )}
      {unread && <p role="alert">{unread}</p>}
      {(pending || isCancelled) && (
        <div className="row">
          <p role="status">{isCancelled ? "Grading was cancelled." : "Grading…"}</p>
          <Button onClick={() => setCancelled(isCancelled ? undefined : { question })}>
            {isCancelled ? "Grade again" : "Cancel"}
          </Button>
        </div>
      )}
      {problem && !pending && <p role="alert">{problem}</p>}
      {report && !pending && <GradeReport report={report} />}
      <p className="muted">{GRADING_LIMITS}</p>
      <div className="row end">
        <CloseButton />
        {list && report && !pending && (
          <Button variant="primary" icon={Download} onClick={() => saveMarks(list, report.csv)}>
            Download CSV
          </Button>
        )}
      </div>
    </div>
  );
}

/** The Grade button and its dialog. The list stays while the dialog is closed. */
export function GradeDialog(): ReactNode {
  const [list, setList] = useState<SourceFile | null>(null);
  return (
    <Modal
      trigger={<Button icon={ListChecks}>Grade</Button>}
      title="Grade"
      description="Give a class list with the students' links in it, or the links alone. Their work is replayed here, and nothing is uploaded."
    >
      <Grading list={list} onList={setList} />
    </Modal>
  );
}
