import { type CSSProperties, type ReactNode, useEffect, useRef } from "react";
import { CONSTRAINT_GROUPS, inequality, type Step } from "../../../engine/classroom/traces/step.ts";
import type { RetimingGraph } from "../../../engine/timing/retiming-graph.ts";

interface InequalityListProps extends NonNullable<Step["inequalities"]> {
  readonly graph: RetimingGraph;
  /** Hears which inequality is pointed at. */
  readonly onPoint: (place: number | null) => void;
}

/** Bellman-Ford's inequalities by their source, with those in use marked and kept in view. */
export function InequalityList({ graph, list, inUse, onPoint }: InequalityListProps): ReactNode {
  const marked = useRef<HTMLLIElement>(null);
  useEffect(() => {
    marked.current?.scrollIntoView({ block: "nearest" });
  }, [inUse]);
  // A column is as wide as the longest inequality, so that none is broken over two lines.
  const longest = Math.max(0, ...list.map((entry) => inequality(graph, entry).length));
  const columns = { "--column": `${Math.max(11, 1 + 0.5 * longest)}em` } as CSSProperties;
  return (
    <section
      style={columns}
      className="steps-inequalities"
      aria-label="Inequalities"
      tabIndex={0}
      onMouseLeave={() => onPoint(null)}
    >
      {CONSTRAINT_GROUPS.map(({ forPeriod, heading }) => {
        const places = [...list.keys()].filter((place) => list[place].forPeriod === forPeriod);
        return (
          <div key={heading} hidden={places.length === 0}>
            <h3>{heading}</h3>
            <ul aria-label={heading}>
              {places.map((place) => (
                <li
                  key={place}
                  ref={place === inUse[0] ? marked : undefined}
                  aria-current={inUse.includes(place)}
                  onPointerEnter={() => onPoint(place)}
                >
                  {inequality(graph, list[place])}
                </li>
              ))}
            </ul>
          </div>
        );
      })}
    </section>
  );
}
