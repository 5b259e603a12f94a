import type { ReactNode } from "react";
import type { BlamedPath, RetimeReport } from "../../../../engine/flow/retime-design/report.ts";
import { HeldMark } from "../../../keep/held-mark.tsx";
import { formatCount, formatTime } from "../../../ui/format.ts";
import { Section } from "../../../ui/section.tsx";

const MOST_PATHS = 12;
const MOST_STEPS = 200;

/** A held register ends paths at one vertex, and starts them at another. */
const stepNames = ({ held }: RetimeReport): Set<string> =>
  new Set(held?.registers.flatMap(({ name }) => [name, `into ${name}`]));

function Path({ closed, steps, held }: BlamedPath & { readonly held: ReadonlySet<string> }): ReactNode {
  return (
    <ol className="blamed-path" aria-label={closed ? "Cycle" : "Path"}>
      {steps.slice(0, MOST_STEPS).map(({ name, delay, registers, wireDelay }, at) => {
        const again = closed && at === steps.length - 1;
        return (
          <li key={at}>
            {registers > 0 && (
              <span className="register" role="img" aria-label={formatCount(registers, "register")}>
                {registers}
              </span>
            )}
            {at > 0 && <small>{wireDelay > 0 && formatTime(wireDelay)}→</small>}
            <span className={again ? "gate again" : "gate"} title={name}>
              {held.has(name) && <HeldMark />}
              <span>{again ? `back to ${name}` : name}</span>
              {!again && <small>{formatTime(delay)}</small>}
            </span>
          </li>
        );
      })}
      {steps.length > MOST_STEPS && (
        <li className="muted">and {formatCount(steps.length - MOST_STEPS, "more step")}</li>
      )}
    </ol>
  );
}

/** Why the period is no shorter, with the paths to blame. */
export function Explanation({ report }: { readonly report: RetimeReport }): ReactNode {
  const { feasible, explanation, paths } = report;
  const held = stepNames(report);
  return (
    <Section title={feasible ? "Explanation" : "What conflicts"}>
      <p>{explanation}</p>
      {paths.length > 0 && (
        <>
          <div className="blamed-paths" tabIndex={0}>
            {paths.slice(0, MOST_PATHS).map((path, at) => (
              <Path key={at} {...path} held={held} />
            ))}
            {paths.length > MOST_PATHS && (
              <p className="muted">and {formatCount(paths.length - MOST_PATHS, "more path")}</p>
            )}
          </div>
          <p className="note">
            Gates and wires are shown with their delays.
            {paths.some(({ steps }) => steps.some(({ registers }) => registers > 0)) && (
              <>
                {" "}
                <span className="register">1</span> counts the registers between them before retiming.
              </>
            )}
            {paths.some(({ steps }) => steps.some(({ name }) => held.has(name))) && (
              <>
                {" "}
                <HeldMark /> marks a held register.
              </>
            )}
          </p>
        </>
      )}
    </Section>
  );
}
