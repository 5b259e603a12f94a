import { ArrowLeft, Eye, FilePlus2, Link, Plus, Undo2 } from "lucide-react";
import { type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import type { OfferedTask } from "../../../engine/classroom/authoring/assignment.ts";
import { type Draft, joinDrafts, MOST_SCREENS } from "../../../engine/classroom/authoring/draft.ts";
import type { Board } from "../../../engine/classroom/board.ts";
import type { NamedLesson } from "../../../engine/classroom/lesson-names.ts";
import type { LessonRules } from "../../../engine/classroom/lesson.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { CloseButton } from "../../ui/modal.tsx";
import { askBoard, type BoardService, messageOf, useAnswer } from "../board/board-worker.ts";
import { showLesson } from "../lessons/open-lesson.ts";
import { editAssignment, markDraftSet, replaceDraft, undoDraft, useDraft } from "./draft-state.ts";
import { useEditor } from "./editor-state.ts";
import { HandOut } from "./hand-out.tsx";
import { OpenMenu } from "./open-menu.tsx";
import { ScreenCard } from "./screen-card.tsx";
import { rememberSet } from "./set-assignments.ts";
import "./author.css";

const RULES: readonly (readonly [keyof LessonRules, string, string])[] = [
  ["hideHints", "Hide hints", "There is no Hint button."],
  ["hideAnswers", "Hide answers", "No answer is shown, and none is checked."],
  ["variants", "Give each student a variant", "Their name or number decides the delays."],
];

const NOT_REMEMBERED = "The browser cannot store this assignment. Download its file to grade against.";

function freshDraft([usual]: readonly OfferedTask[], { name }: Board): Draft {
  return { ...usual.draft, title: name.replace(/\.\w+$/, "").slice(0, 200) };
}

function Rules({ draft }: { readonly draft: Draft }): ReactNode {
  return (
    <div className="author-rules" role="group" aria-label="Rules for every question">
      {RULES.map(([rule, label, note]) => (
        <div key={rule}>
          <label>
            <input
              type="checkbox"
              checked={draft.rules?.[rule] ?? false}
              aria-describedby={`author-${rule}`}
              onChange={({ target }) => editAssignment({ ...draft, rules: { ...draft.rules, [rule]: target.checked } })}
            />
            {label}
          </label>
          <small id={`author-${rule}`}>{note}</small>
        </div>
      ))}
    </div>
  );
}

function Offers({ draft, offers }: { readonly draft: Draft; readonly offers: readonly OfferedTask[] }): ReactNode {
  const full = draft.screens.length >= MOST_SCREENS;
  return [...new Set(offers.map(({ topic }) => topic))].map((topic) => (
    <div key={topic} className="author-topic" role="group" aria-label={topic}>
      <small>{topic}</small>
      {offers
        .filter((offer) => offer.topic === topic)
        .map(({ name, label, text, draft: added }) => (
          <Button
            key={name}
            icon={Plus}
            title={text}
            disabled={full}
            onClick={() => replaceDraft(joinDrafts(draft, added))}
          >
            {label}
          </Button>
        ))}
    </div>
  ));
}

/** The draft's screens. One that has just been added is brought into view. */
function Screens({ draft, boardGraph }: { readonly draft: Draft; readonly boardGraph: string | undefined }): ReactNode {
  const list = useRef<HTMLOListElement>(null);
  const count = draft.screens.length;
  const before = useRef(count);
  useEffect(() => {
    if (count === before.current + 1) list.current?.lastElementChild?.scrollIntoView({ block: "nearest" });
    before.current = count;
  }, [count]);
  if (count === 0) return <p className="muted">There is no question yet. Add one.</p>;
  return (
    <ol ref={list} className="author-screens">
      {draft.screens.map((screen, index) => (
        <ScreenCard key={index} draft={draft} index={index} onBoard={screen.graph === boardGraph} />
      ))}
    </ol>
  );
}

/** Writes an assignment or a lesson from the board as it stands, and hands it out. */
export function AssignmentEditor({ board }: { readonly board: Board }): ReactNode {
  const { draft, past, problem } = useDraft();
  const [set, setSet] = useState<NamedLesson>();
  const ask = useCallback((service: BoardService) => service.offeredTasks({ ...board, ...board.layout }), [board]);
  const { answer: offers, problem: unfit } = useAnswer(ask);
  const boardGraph = offers?.[0].draft.screens[0].graph;
  useEffect(() => {
    // Unsent work stays, whatever is on the board. A draft that is spent stays only with its own graph.
    const { draft: old, spent } = useDraft.getState();
    if (!offers || (old && (!spent || Object.hasOwn(old.graphs, boardGraph ?? "")))) return;
    replaceDraft(freshDraft(offers, board), { spent: true });
  }, [offers, board, boardGraph]);

  const withLesson = (use: (lesson: NamedLesson) => void): void => {
    if (!draft) return;
    askBoard((service) => service.buildAssignment(draft)).then(use, (error: unknown) =>
      useDraft.setState({ problem: `This cannot be set: ${messageOf(error)}` }),
    );
  };
  const preview = (lesson: NamedLesson): void => {
    useEditor.setState({ open: false, previewed: lesson.id });
    showLesson("assignment", lesson, { screen: 0 });
  };
  const handOut = (lesson: NamedLesson): void => {
    if (rememberSet(lesson)) markDraftSet();
    else useDraft.setState({ problem: NOT_REMEMBERED });
    setSet(lesson);
  };
  const close = <CloseButton />;
  const alert = problem && <p role="alert">{problem}</p>;

  if (set) {
    return (
      <div className="author">
        <HandOut lesson={set} />
        {alert}
        <div className="author-actions">
          <Button icon={ArrowLeft} autoFocus onClick={() => setSet(undefined)}>
            Back to the editor
          </Button>
          <span />
          {close}
        </div>
      </div>
    );
  }
  return (
    <div className="author">
      <div className="author-head">
        <label>
          Title
          <input
            maxLength={200}
            disabled={!draft}
            value={draft?.title ?? ""}
            onChange={({ target }) => draft && editAssignment({ ...draft, title: target.value })}
          />
        </label>
        <Button
          icon={FilePlus2}
          disabled={!offers}
          onClick={() => offers && replaceDraft(freshDraft(offers, board), { spent: true })}
        >
          New
        </Button>
        <OpenMenu />
        <IconButton icon={Undo2} label="Undo" disabled={past.length === 0} onClick={undoDraft} />
      </div>
      <div className="author-body">
        <div>{draft && <Screens draft={draft} boardGraph={boardGraph} />}</div>
        <section aria-labelledby="author-offers">
          <h3 id="author-offers">Add a question on the board's graph</h3>
          {unfit && <p role="alert">No question can be set on it: {unfit}</p>}
          {draft && offers && <Offers draft={draft} offers={offers} />}
          <small>For a lesson on several graphs, close this, change the board and add more. The draft is kept.</small>
        </section>
      </div>
      {draft && <Rules draft={draft} />}
      {alert}
      <div className="author-actions">
        {close}
        <span />
        <Button icon={Eye} disabled={!draft?.screens.length} onClick={() => withLesson(preview)}>
          Preview as a student
        </Button>
        <Button icon={Link} variant="primary" disabled={!draft?.screens.length} onClick={() => withLesson(handOut)}>
          Get the link
        </Button>
      </div>
    </div>
  );
}
