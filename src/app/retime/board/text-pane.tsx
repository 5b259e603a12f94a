import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import * as z from "zod";
import type { Board } from "../../../engine/classroom/board.ts";
import type { Diagnostic } from "../../../engine/diagnostics.ts";
import { graphFile } from "../../../engine/timing/files/graph-json.ts";
import { writeGraphText } from "../../../engine/timing/files/graph-text.ts";
import { retimedGraph } from "../../../engine/timing/retiming-graph.ts";
import { readNote, writeNote } from "../../state/tab-notes.ts";
import { Button } from "../../ui/button.tsx";
import { changeBoard, openBoard, useBoard } from "./board-state.ts";
import { askBoard, messageOf } from "./board-worker.ts";
import { requestLayout } from "./drawing/use-layout.ts";
import "./text-pane.css";

const PAUSE_MS = 300;

const typedSchema = z.object({
  text: z.string(),
  /** The board's own lines when the text was drawn. Missing until it has been, so that nothing replaces it. */
  drawnAs: z.string().optional(),
});
type Typed = z.infer<typeof typedSchema>;

const linesOf = ({ graph, lags }: Board): string => writeGraphText(graphFile(retimedGraph(graph, lags)));

/** What is typed, which outlives the pane and a reload, and is drawn after each pause. */
function useTyped(): { typed: Typed | null; remarks: readonly Diagnostic[]; type: (text: string | null) => void } {
  const [typed, setTyped] = useState(() => readNote("boardText", typedSchema) ?? null);
  const [remarks, setRemarks] = useState<readonly Diagnostic[]>([]);
  const waiting = typed?.drawnAs === undefined ? typed?.text : undefined;
  const [restored] = useState(typed);
  // Text from an earlier visit is checked but not drawn unasked: the board may be another by now.
  const draws = typed !== restored;
  useEffect(() => void writeNote("boardText", typed), [typed]);
  useEffect(() => {
    if (waiting === undefined || waiting.trim() === "") return undefined;
    let wanted = true;
    const draw = async (): Promise<void> => {
      const { board } = useBoard.getState();
      const answer =
        board && (await askBoard(async (service) => service.typedBoard({ ...board, circuit: undefined }, waiting)));
      if (!wanted || !answer) return;
      setRemarks("error" in answer ? [answer.error] : answer.warnings);
      if ("error" in answer || !draws) return;
      const drawnAs = linesOf(answer.board);
      if (drawnAs !== linesOf(board)) changeBoard(() => answer.board);
      setTyped({ text: waiting, drawnAs });
    };
    const fail = (error: unknown): void =>
      setRemarks([{ severity: "error", code: "failed", message: messageOf(error) }]);
    const timer = setTimeout(() => void draw().catch(fail), PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [waiting, draws]);
  const type = (text: string | null): void => {
    setTyped(text === null ? null : { text });
    if (!text?.trim()) setRemarks([]);
  };
  return { typed, remarks, type };
}

/** The graph as lines of text beside its drawing. Either can be edited, and the other follows. */
export function TextPane({ board }: { readonly board: Board }): ReactNode {
  const lines = useMemo(() => linesOf(board), [board]);
  const { typed, remarks, type } = useTyped();
  const gutter = useRef<HTMLDivElement>(null);
  const own = typed && (typed.drawnAs ?? lines) === lines ? typed : null;
  const text = own?.text ?? lines;
  const shown = own ? remarks : [];
  const error = shown.find(({ severity }) => severity === "error");
  const layOut = (): void => void openBoard(requestLayout(board.graph).then((layout) => ({ ...board, layout })));
  return (
    <section className="board-text" aria-label="Text pane">
      <div className="board-text-lines">
        <div ref={gutter} aria-hidden>
          {text.split("\n").map((_, at) => (
            <span key={at} data-wrong={error?.line === at + 1 ? "" : undefined}>
              {at + 1}
            </span>
          ))}
        </div>
        <textarea
          aria-label="The graph as text"
          aria-invalid={error !== undefined}
          placeholder={"a, b = 3\nc = 7\na -> b -> c -2-> a"}
          wrap="off"
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          value={text}
          onChange={({ target }) => type(target.value)}
          onScroll={({ currentTarget }) => gutter.current?.scrollTo(0, currentTarget.scrollTop)}
        />
      </div>
      <div className="board-text-remarks" aria-live="polite" tabIndex={0}>
        {shown.map(({ severity, line, message, hint }, at) => (
          <p key={at} data-severity={severity}>
            {line === undefined ? "" : `Line ${line}: `}
            {message}. {hint}
          </p>
        ))}
        {!error && (
          <p>
            <code>a, b = 3</code> gives delays, and may end in input, output, adder or multiplier.{" "}
            <code>a -&gt; b</code> is an edge, and <code>a -2-&gt; b</code> has 2 registers. DOT or a table can be
            pasted too.
          </p>
        )}
      </div>
      <div className="row fill">
        <Button onClick={layOut}>Lay out afresh</Button>
        <Button disabled={text === lines} onClick={() => type(null)}>
          Match drawing
        </Button>
      </div>
    </section>
  );
}
