import type { ReactNode } from "react";
import type { ClassGrade, ClassReport } from "../../../engine/classroom/grading/grades.ts";
import type { GradeFlag } from "../../../engine/classroom/grading/marking.ts";
import type { ScreenReport } from "../../../engine/classroom/grading/mistakes.ts";
import { formatCount } from "../../../engine/wording.ts";

const FLAG_LABELS: Readonly<Record<GradeFlag, string>> = {
  "no-link": "No link",
  unreadable: "Unreadable",
  "another-exercise": "Another exercise",
  altered: "Altered",
  "wrong-variant": "Wrong variant",
  "same-link": "Same link",
  "same-work": "Same work",
  "several-links": "Several links",
};

function GradeRow({ grade }: { readonly grade: ClassGrade }): ReactNode {
  const { line, name, solved, screens, flags, remark } = grade;
  return (
    <tr>
      <td className="muted">{line}</td>
      <th scope="row">{name || "No name"}</th>
      <td>{screens > 0 ? `${solved} of ${screens}` : "–"}</td>
      <td>
        {flags.map((flag) => (
          <b key={flag} className="grade-flag">
            {FLAG_LABELS[flag]}
          </b>
        ))}
        {remark}
      </td>
    </tr>
  );
}

function ScreenRow({ report }: { readonly report: ScreenReport }): ReactNode {
  const { screen, text, solved, wrong, untried, mistakes } = report;
  return (
    <li>
      <p className="grade-task" title={text}>
        <b>Question {screen}.</b> {text}
      </p>
      <p className="muted">{`${solved} solved, ${wrong} wrong, ${untried} not tried`}</p>
      {mistakes.map(({ mistake, students }) => (
        <p key={mistake}>{`${formatCount(students, "student")}: ${mistake}`}</p>
      ))}
    </li>
  );
}

/** The marks of a class, and its common mistakes. */
export function GradeReport({ report }: { readonly report: ClassReport }): ReactNode {
  const { basis, grades, screens } = report;
  const complete = grades.filter((grade) => grade.screens > 0 && grade.solved === grade.screens).length;
  const flagged = grades.filter(({ flags }) => flags.length > 0).length;
  return (
    <>
      <p role="status">
        <b>{`${complete} of ${grades.length} solved everything, and ${flagged} ${flagged === 1 ? "is" : "are"} flagged.`}</b>{" "}
        {basis}
      </p>
      <div className="grade-table" tabIndex={0} role="region" aria-label="Grades">
        <table>
          <thead>
            <tr>
              <th>Line</th>
              <th>Student</th>
              <th>Solved</th>
              <th>Remark</th>
            </tr>
          </thead>
          <tbody>
            {grades.map((grade, index) => (
              <GradeRow key={index} grade={grade} />
            ))}
          </tbody>
        </table>
      </div>
      {screens.length > 0 && (
        <section className="grade-screens" aria-label="Common mistakes">
          <h3>Common mistakes</h3>
          <ol>
            {screens.map((screen) => (
              <ScreenRow key={screen.screen} report={screen} />
            ))}
          </ol>
        </section>
      )}
    </>
  );
}
