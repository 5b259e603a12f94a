import type { ReactNode } from "react";
import type { Screen } from "../../../../engine/classroom/lesson.ts";
import { pipelineSchema } from "../../../../engine/classroom/pipelining/pipeline.ts";
import { CommittedNumber } from "../../../ui/committed-number.tsx";

/** Students know the times only from the text, so this is added to one that names neither. */
const TIMES = " Registers have a setup time of {setup} and a clock-to-Q time of {clockToQ}.";

interface PipelineFieldsProps {
  readonly screen: Screen;
  readonly onChange: (changed: Partial<Screen>) => void;
}

/** In the lesson editor: the register times and the diagram of a screen that asks about a pipeline. */
export function PipelineFields({ screen, onChange }: PipelineFieldsProps): ReactNode {
  const { task, text, given, showDiagram = false } = screen;
  const asksFigure = task.kind === "number" && (task.answer === "latency" || task.answer === "throughput");
  if (task.kind !== "pipeline" && !asksFigure) return null;
  const times = { setup: 0, clockToQ: 0, ...given };
  const stated = /\{(setup|clockToQ)\}/.test(text) ? text : text + TIMES;
  return (
    <>
      {(["setup", "clockToQ"] as const).map((key) => (
        <CommittedNumber
          key={key}
          option={pipelineSchema.shape[key]}
          value={times[key]}
          onCommit={(time) => onChange({ given: { ...times, [key]: time }, text: stated })}
        />
      ))}
      <label className="author-check">
        <input
          type="checkbox"
          checked={showDiagram}
          onChange={({ target }) => onChange({ showDiagram: target.checked || undefined })}
        />
        Draw the pipeline diagram
      </label>
    </>
  );
}
