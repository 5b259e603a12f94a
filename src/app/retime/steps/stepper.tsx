import { ArrowLeft, ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import type { GraphLayout } from "../../../engine/classroom/drawing/layout.ts";
import type { Trace } from "../../../engine/classroom/trace.ts";
import { Button } from "../../ui/button.tsx";
import { usePresenting } from "../board/presenting.ts";
import { StepStage } from "./step-stage.tsx";

interface StepperProps {
  readonly trace: Trace;
  readonly layout: GraphLayout;
  /** The step to show, from 0. A trace that is shorter shows its last. */
  readonly wanted: number;
  readonly onStep: (step: number) => void;
}

export function Stepper({ trace, layout, wanted, onStep }: StepperProps): ReactNode {
  const { graph, code, steps } = trace;
  const index = Math.min(steps.length - 1, wanted);
  const go = (to: number): void => onStep(Math.max(0, Math.min(steps.length - 1, to)));
  const step = steps[index];
  usePresenting({ onBack: () => go(index - 1), onNext: () => go(index + 1) });
  return (
    <div className="lesson-problem">
      <StepStage graph={graph} layout={layout} step={step} />
      <section className="lesson-card" aria-label="Algorithm">
        <ol className="steps-code" aria-label="Pseudo-code">
          {code.map((line, at) => (
            <li
              key={line}
              aria-current={at === step.line ? "step" : undefined}
              style={{ paddingLeft: `${0.5 + line.search(/\S/) / 2}em` }}
            >
              {line}
            </li>
          ))}
        </ol>
        <p role="status">{step.says}</p>
        {step.matrices && <p className="muted">Point at an entry to see its path.</p>}
        {step.constraints && <p className="muted">Point at an inequality to see its arc.</p>}
        <div className="steps-controls">
          <input
            type="range"
            aria-label="Step"
            min={1}
            max={steps.length}
            value={index + 1}
            onChange={({ target }) => go(target.valueAsNumber - 1)}
          />
          <div className="row lesson-steps">
            <Button icon={ArrowLeft} disabled={index === 0} onClick={() => go(index - 1)}>
              Back
            </Button>
            <span className="muted">{`${index + 1} of ${steps.length}`}</span>
            <Button
              icon={ArrowRight}
              variant="primary"
              disabled={index === steps.length - 1}
              onClick={() => go(index + 1)}
            >
              Next
            </Button>
          </div>
        </div>
      </section>
    </div>
  );
}
