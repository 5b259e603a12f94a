import { ArrowDown, ArrowUp, Trash2 } from "lucide-react";
import { type ReactNode, useCallback, useMemo } from "react";
import { type Draft, withScreens } from "../../../engine/classroom/authoring/draft.ts";
import { gateSymbols } from "../../../engine/classroom/drawing/symbols.ts";
import type { Screen, Stage } from "../../../engine/classroom/lesson.ts";
import { IconButton } from "../../ui/button.tsx";
import { type BoardService, useAnswer } from "../board/board-worker.ts";
import { GraphBoard } from "../board/drawing/graph-board.tsx";
import { PipelineFields } from "../board/pipeline/screen-fields.tsx";
import { editAssignment, replaceDraft } from "./draft-state.ts";
import { GivenFields, TaskFields } from "./task-fields.tsx";

interface ScreenCardProps {
  readonly draft: Draft;
  readonly index: number;
  /** Whether its graph is the one on the board. */
  readonly onBoard: boolean;
}

function Thumbnail({ stage: { graph, positions, layout, circuit } }: { readonly stage: Stage }): ReactNode {
  const lags = useMemo(() => new Int32Array(graph.ids.length), [graph]);
  const symbols = useMemo(() => circuit && gateSymbols(circuit), [circuit]);
  return <GraphBoard {...{ graph, lags, positions, layout, symbols }} />;
}

/** One screen of the draft, checked as it is typed. */
export function ScreenCard({ draft, index, onBoard }: ScreenCardProps): ReactNode {
  const { screens, graphs } = draft;
  const screen = screens[index];
  const ask = useCallback(
    (service: BoardService) => service.checkScreen({ graphs, title: "", screens: [] }, screen),
    [graphs, screen],
  );
  const { answer: check, problem } = useAnswer(ask);
  const change = (changed: Partial<Screen>): void =>
    editAssignment({ ...draft, screens: screens.with(index, { ...screen, ...changed }) });
  const swapWith = (other: number): void =>
    replaceDraft({ ...draft, screens: screens.with(index, screens[other]).with(other, screen) });
  const name = `question ${index + 1}`;
  const remark = problem ?? check?.remark;
  return (
    <li className="author-screen" aria-label={`Question ${index + 1}`}>
      <header>
        <h3>Question {index + 1}</h3>
        <small>{check && !onBoard && "Its graph is not the board's"}</small>
        <IconButton
          icon={ArrowUp}
          label={`Move ${name} up`}
          disabled={index === 0}
          onClick={() => swapWith(index - 1)}
        />
        <IconButton
          icon={ArrowDown}
          label={`Move ${name} down`}
          disabled={index === screens.length - 1}
          onClick={() => swapWith(index + 1)}
        />
        <IconButton
          icon={Trash2}
          label={`Remove ${name}`}
          onClick={() => replaceDraft(withScreens(draft, screens.toSpliced(index, 1)))}
        />
      </header>
      <div className="author-thumbnail" inert>
        {check && <Thumbnail stage={check.stage} />}
      </div>
      <div className="author-fields">
        <textarea
          aria-label="Text"
          rows={3}
          maxLength={2000}
          value={screen.text}
          onChange={({ target }) => change({ text: target.value })}
        />
        {check?.problem && check.problem.text !== screen.text && screen.text.includes("{") && (
          <p className="muted">Students read: {check.problem.text}</p>
        )}
        {screen.given && <GivenFields given={screen.given} onChange={(given) => change({ given })} />}
        {check && <TaskFields task={screen.task} check={check} onChange={(task) => change({ task })} />}
        {draft.rules?.variants && check?.fixed && (
          <p className="muted">This is the same for everyone: {check.fixed}.</p>
        )}
        {remark && <p role="alert">{remark}</p>}
        <details>
          <summary>Answer, hint and more</summary>
          {check?.problem && <p>Answer: {check.problem.hints.at(-1)}</p>}
          <label>
            Your own first hint
            <input
              maxLength={1000}
              value={screen.hint ?? ""}
              onChange={({ target }) => change({ hint: target.value })}
            />
          </label>
          <label>
            Shown once it is solved
            <textarea
              rows={2}
              maxLength={2000}
              value={screen.after ?? ""}
              onChange={({ target }) => change({ after: target.value })}
            />
          </label>
          <label className="author-check">
            <input
              type="checkbox"
              checked={screen.showTiming ?? false}
              onChange={({ target }) => change({ showTiming: target.checked || undefined })}
            />
            Draw arrival times and the critical path
          </label>
          <PipelineFields screen={screen} onChange={change} />
        </details>
      </div>
    </li>
  );
}
