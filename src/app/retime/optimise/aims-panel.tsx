import { Fragment, type ReactNode } from "react";
import { describeOptions, type OptionField } from "../../../engine/options.ts";
import { RETIMING_METHODS } from "../../../engine/retime/methods.ts";
import { delayModelSchema } from "../../../engine/timing/delay-model.ts";
import { KeepPanel } from "../../keep/keep-panel.tsx";
import { useGraphFile } from "../../state/graph-file.ts";
import { Hint } from "../../ui/hint.tsx";
import { Fold, Section } from "../../ui/section.tsx";
import { type Aim, AIMS, methodFor, WIRES } from "./aims.ts";
import { Fields } from "./fields.tsx";
import { type Plan, usePlan, useWishes } from "./plan.ts";

const [GATE_DELAYS, ...OTHER_DELAY_FIELDS] = describeOptions(delayModelSchema);

/** Saying what is wanted hands the choice of method back to the app; any method can have wires. */
function choose({ kind, id }: Aim, on: boolean): void {
  useWishes.setState(({ concerns, methodId }) => ({
    methodId: id === WIRES ? methodId : null,
    ...(kind === "goal"
      ? { goal: id }
      : { concerns: [...concerns.filter((other) => other !== id), ...(on ? [id] : [])] }),
  }));
}

const openFields = ({ method, settledKeys }: Plan): OptionField[] =>
  describeOptions(method.options).filter(({ key }) => !settledKeys.includes(key));

function WireSource(): ReactNode {
  const { routedWires } = useWishes();
  if (useGraphFile().file) return null;
  return (
    <div className="aim-fields">
      <Hint text="Distances between slots, or the Elmore delays of the trees made in Route." side="right">
        <label className="option">
          From
          <select
            aria-label="Wire delays from"
            value={routedWires ? "routed" : "slots"}
            onChange={({ target }) => useWishes.setState({ routedWires: target.value === "routed" })}
          >
            <option value="slots">Placement</option>
            <option value="routed">Routed trees</option>
          </select>
        </label>
      </Hint>
    </div>
  );
}

function Choices({ kind }: Pick<Aim, "kind">): ReactNode {
  const { goal } = useWishes();
  const plan = usePlan();
  const { aims, wiresSettled } = plan;
  return AIMS.filter((aim) => aim.kind === kind).map((aim) => {
    const on = aims.includes(aim);
    const asked = openFields(plan).filter(({ key }) => on && aim.asks?.includes(key));
    const forced = (aim.id === WIRES && wiresSettled) || aims.some(({ implies }) => implies === aim.id);
    return (
      <Fragment key={aim.id}>
        <Hint text={aim.help} side="right">
          <label className="aim">
            <input
              type={kind === "goal" ? "radio" : "checkbox"}
              name={`retime-${kind}`}
              checked={on}
              disabled={kind === "concern" && (!methodFor(aim, goal) || forced)}
              onChange={({ target }) => choose(aim, target.checked)}
            />
            {aim.label}
          </label>
        </Hint>
        {on && aim.id === WIRES && <WireSource />}
        {asked.length > 0 && (
          <div className="aim-fields">
            <Fields fields={asked} />
          </div>
        )}
      </Fragment>
    );
  });
}

/** The form in which the user chooses a goal, concerns and options. */
export function AimsPanel(): ReactNode {
  const { methodId } = useWishes();
  const plan = usePlan();
  const { aims, method } = plan;
  const isCircuit = useGraphFile().file === null;
  const advanced = openFields(plan).filter(({ key }) => !aims.some(({ asks }) => asks?.includes(key)));
  return (
    <>
      <Section title="I want" manual="reference/app.md#what-you-ask-for">
        <Choices kind="goal" />
      </Section>
      <Section title="Account for">
        <Choices kind="concern" />
        {isCircuit && <Fields fields={[GATE_DELAYS]} />}
      </Section>
      {isCircuit && <KeepPanel />}
      <Fold title="Advanced" aside={methodId !== null && <span className="badge set">{methodId}</span>}>
        <label className="option wide">
          Method
          <select
            aria-label="Retiming method"
            value={methodId ?? ""}
            onChange={({ target }) => useWishes.setState({ methodId: target.value || null })}
          >
            <option value="">Chosen for me</option>
            {RETIMING_METHODS.map(({ id, label }) => (
              <option key={id} value={id}>
                {label}
              </option>
            ))}
          </select>
        </label>
        <p className="note">{method.summary}</p>
        <cite className="note citation">{method.citation}</cite>
        <Fields fields={isCircuit ? [...advanced, ...OTHER_DELAY_FIELDS] : advanced} />
      </Fold>
    </>
  );
}
