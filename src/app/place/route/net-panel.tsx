import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { ROUTERS } from "../../../engine/route/options.ts";
import { NET_CLASSES } from "../../../engine/route/report.ts";
import { useRouted } from "../../state/routed.ts";
import { select } from "../inspect/selection.ts";
import { IconButton } from "../../ui/button.tsx";
import { formatNumber, formatSignificant } from "../../ui/format.ts";
import { Section } from "../../ui/section.tsx";
import { Finder } from "../inspect/finder.tsx";
import { formatLength } from "./display.ts";
import { type NetStudy, type TreeChoice, useTreeChoice } from "./net-study.ts";

const MOST_SUGGESTED = 6;

/** A way in to the nets that needs no pointer. Nets without wire are left out, since they show nothing. */
function Suggestions({ nets }: { readonly nets: Int32Array }): ReactNode {
  const netlist = useRouted((state) => state.netlist);
  const wiring = useRouted(({ routed, progress }) => (progress ? undefined : routed?.wiring));
  if (!wiring || nets.length === 0) return null;
  const { criticalities, lengths, vias } = wiring;
  const top = Array.from(
    nets
      .filter((net) => lengths[net] + vias[net] > 0)
      .slice(-MOST_SUGGESTED)
      .toReversed(),
  );
  return (
    <div className="links">
      <h3>Most critical of those shown</h3>
      <ul aria-label="Most critical nets">
        {top.map((id) => (
          <li key={id}>
            <button type="button" className="reference" onClick={() => select({ type: "net", id })}>
              <span>{netlist?.netNames[id]}</span>{" "}
              <small>
                {formatLength(wiring, lengths[id])}, {formatNumber(100 * criticalities[id])}%
              </small>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

const CHOICES: readonly TreeChoice[] = ["routed", ...ROUTERS];

function Rivals({ study: { whole, choice, failure, wiring } }: { readonly study: NetStudy }): ReactNode {
  const { trueScale } = wiring.routing;
  return (
    <table className="route-table">
      <caption>{failure ?? "As routed, and as each router builds it alone"}</caption>
      <thead>
        <tr>
          <th scope="col">Tree</th>
          <th scope="col">Worst ps</th>
          <th scope="col">{trueScale ? "µm" : "Slots"}</th>
          <th scope="col">Vias</th>
        </tr>
      </thead>
      <tbody>
        {CHOICES.map((id) => {
          const tree = whole.get(id);
          return (
            <tr key={id}>
              <th scope="row">
                <label className="inline">
                  <input
                    type="radio"
                    name="shown-tree"
                    checked={id === choice}
                    disabled={!tree}
                    onChange={() => useTreeChoice.setState({ choice: id })}
                  />
                  {id === "routed" ? "As routed" : id}
                </label>
              </th>
              <td>{tree ? formatSignificant(tree.worstDelay) : "–"}</td>
              <td>{tree ? formatNumber(tree.length, 1) : "–"}</td>
              <td>{tree ? formatNumber(tree.vias) : "–"}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function Details({ study }: { readonly study: NetStudy }): ReactNode {
  const netlist = useRouted((state) => state.netlist);
  const { net, wiring, shown } = study;
  const { x, y } = wiring.routing.grid;
  const region = useRef<HTMLDivElement>(null);
  // In a short window this lies below the fold, where a click on the stack would seem to do nothing.
  useEffect(() => {
    if (net >= 0) region.current?.scrollIntoView({ block: "nearest" });
  }, [net]);
  return (
    <div ref={region} className="details">
      <h3 aria-live="polite">
        <span>{netlist?.netNames[net]}</span> <small>{NET_CLASSES[wiring.classes[net]]?.label ?? "No sinks"}</small>
      </h3>
      <Rivals study={study} />
      <div className="links">
        <h4>
          Sinks, as they join <span className="muted">{formatNumber(shown.sinks.length)}</span>
        </h4>
        <ul aria-label="Sinks" tabIndex={0}>
          {shown.sinks.map(({ cell, node, delay }) => (
            <li key={cell} className="fact">
              <span>
                {netlist?.cellNames[cell]} <small>die {Math.floor(node / (x * y))}</small>
              </span>
              <b>{delay === null ? "–" : `${formatSignificant(delay)} ps`}</b>
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}

export function NetPanel({ study, nets }: { readonly study: NetStudy | null; readonly nets: Int32Array }): ReactNode {
  const clear = study && <IconButton icon={X} label="Show all nets again" onClick={() => select(null)} />;
  return (
    <Section title="Net" aside={clear}>
      <Finder />
      {study ? (
        <Details study={study} />
      ) : (
        <div className="details">
          <p className="note">Click a wire or a via to see its net alone, with the delay at every sink.</p>
          <Suggestions nets={nets} />
        </div>
      )}
    </Section>
  );
}
