import { Play, Plus, X } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { formatGrid } from "../../../engine/place/grid.ts";
import { sweepable } from "../../../engine/runs/sweep-axes.ts";
import { useDesign } from "../../state/design.ts";
import { useSettings } from "../../state/settings.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { formatCount } from "../../ui/format.ts";
import { Hint } from "../../ui/hint.tsx";
import { Progress } from "../../ui/progress.tsx";
import { type AxisDraft, offeredKeys, readSweepDraft, suggestAxis, useSweepDraft } from "./sweep-draft.ts";
import { cancelSweep, startSweep, useSweep } from "./sweep-state.ts";

const MOST_AXES = 3;
const setAxes = (axes: readonly AxisDraft[]): void => useSweepDraft.setState({ axes });

function AxisRow({ axes, at }: { axes: readonly AxisDraft[]; at: number }): ReactNode {
  const method = useSettings((state) => state.draft.methodId);
  const { key, text } = axes[at];
  const { label, choices } = sweepable(key);
  const free = offeredKeys(method, key).filter((one) => one === key || !axes.some((axis) => axis.key === one));
  const another = ["seed", "dies", "method"].find((one) => one !== key && free.includes(one));
  const help = choices ? `Any of ${choices.join(", ")}.` : "Numbers between commas, or ranges: 1..8, or 0..0.4:0.1.";
  return (
    <div className="sweep-axis">
      <span className="muted">{at === 0 ? "Vary" : "and"}</span>
      <select
        aria-label={at === 0 ? "Vary" : "Also vary"}
        value={key}
        onChange={(event) => setAxes(axes.with(at, suggestAxis(event.target.value)))}
      >
        {free
          .map((one) => sweepable(one))
          .map((one) => (
            <option key={one.key} value={one.key}>
              {one.unit ? `${one.label} (${one.unit})` : one.label}
            </option>
          ))}
      </select>
      <span className="muted">over</span>
      <Hint text={help}>
        <input
          aria-label={`${label} values`}
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={(event) => setAxes(axes.with(at, { key, text: event.target.value }))}
        />
      </Hint>
      {at > 0 ? (
        <IconButton icon={X} label={`Stop varying ${label}`} onClick={() => setAxes(axes.toSpliced(at, 1))} />
      ) : (
        <IconButton
          icon={Plus}
          label="Vary another option too"
          disabled={axes.length >= MOST_AXES}
          onClick={() => another && setAxes([...axes, suggestAxis(another)])}
        />
      )}
    </div>
  );
}

export function SweepForm(): ReactNode {
  const axes = useSweepDraft((state) => state.axes);
  const settings = useSettings((state) => state.settings);
  const fitted = useSettings((state) => (state.chosen && state.circuit) ?? undefined);
  const circuit = useDesign((state) => state.open?.summary.name);
  const { sweep, results, fraction, failure } = useSweep();
  const plan = useMemo(() => readSweepDraft(axes, settings, fitted), [axes, settings, fitted]);
  const problem = typeof plan === "string" ? plan : failure;
  // A grid that is chosen must suit every point, so it may be coarser than the one in Place.
  const grid = settings && typeof plan !== "string" ? { ...plan[0].settings.grid, z: settings.grid.z } : null;
  const methodVaries = axes.some(({ key }) => key === "method");
  return (
    <form
      className="panel sweep-form"
      aria-label="Sweep"
      onSubmit={(event) => {
        event.preventDefault();
        if (typeof plan !== "string") void startSweep(plan);
      }}
    >
      <div className="sweep-axes">
        {axes.map((_, at) => (
          <AxisRow key={at} axes={axes} at={at} />
        ))}
      </div>
      {sweep && fraction !== null ? (
        <Progress
          stage={`Placed ${results.length} of ${sweep.points.length}`}
          fraction={fraction}
          onCancel={cancelSweep}
        />
      ) : (
        <Button
          type="submit"
          data-closes-sheet
          variant="primary"
          icon={Play}
          disabled={typeof plan === "string" || circuit === undefined}
        >
          {typeof plan === "string" ? "Sweep" : `Sweep ${formatCount(plan.length, "point")}`}
        </Button>
      )}
      {problem !== null && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      {settings && grid && problem === null && (
        <p className="note">
          {circuit === undefined
            ? "Open a circuit in Place first."
            : `All else is as in Place: ${circuit}, ${formatGrid(grid)}, ${settings.effort} effort, ` +
              (methodVaries ? "with each method's own defaults." : `method ${settings.method}.`)}
        </p>
      )}
    </form>
  );
}
