import { Search } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from "react";
import type { Matches } from "../../../engine/inspect/find.ts";
import { useDesign } from "../../state/design.ts";
import { ask } from "../../state/engine.ts";
import { select } from "./selection.ts";
import { formatNumber } from "../../ui/format.ts";
import { KIND_LABELS } from "./kind-labels.ts";

const MOST_MATCHES = 8;

interface FinderProps<Match> {
  /** What is searched. Matches from an earlier one are not shown. */
  readonly source: unknown;
  readonly find: (query: string, limit: number) => Promise<Matches<Match> | null>;
  /** What kind of thing a match is. */
  readonly labelOf: (match: Match) => string;
  readonly onChoose: (match: Match) => void;
}

function useMatches<Match>(query: string, { source, find }: FinderProps<Match>): Matches<Match> | null {
  const [answer, setAnswer] = useState<{ source: unknown; matches: Matches<Match> | null } | null>(null);
  useEffect(() => {
    let wanted = true;
    void find(query, MOST_MATCHES).then(
      (matches) => wanted && setAnswer({ source, matches: query.trim() === "" ? null : matches }),
    );
    return () => void (wanted = false);
  }, [query, source, find]);
  return answer && answer.source === source ? answer.matches : null;
}

/** A box that lists what `find` gives for the text in it. */
export function NameFinder<Match extends { type: string; id: number; name: string }>(
  props: FinderProps<Match>,
): ReactNode {
  const id = useId();
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const matches = useMatches(query, props);
  const best = matches?.best ?? [];
  const choose = (subject: Match | undefined): void => {
    if (!subject) return;
    props.onChoose(subject);
    setQuery("");
  };
  // Asks again, since Enter can come before the answer for the last letter typed.
  const chooseActive = async (): Promise<void> => choose((await props.find(query, MOST_MATCHES))?.best[active]);
  const press = (event: KeyboardEvent): void => {
    if (event.key === "Enter") void chooseActive();
    else if (event.key === "Escape") setQuery("");
    else if (event.key === "ArrowDown") setActive(Math.max(0, Math.min(best.length - 1, active + 1)));
    else if (event.key === "ArrowUp") setActive(Math.max(0, active - 1));
    else return;
    event.preventDefault();
  };
  return (
    <div className="finder">
      <Search size={14} aria-hidden />
      <input
        role="combobox"
        aria-label="Find a cell or net"
        aria-expanded={best.length > 0}
        aria-controls={id}
        aria-activedescendant={active < best.length ? `${id}-${active}` : undefined}
        placeholder="Find a cell or net"
        autoComplete="off"
        spellCheck={false}
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          setActive(0);
        }}
        onKeyDown={press}
      />
      <ul id={id} role="listbox" aria-label="Matches" hidden={best.length === 0}>
        {best.map((match, index) => (
          <li
            key={`${match.type}${match.id}`}
            id={`${id}-${index}`}
            className="reference"
            role="option"
            aria-selected={index === active}
            onClick={() => choose(match)}
          >
            <span>{match.name}</span> <small>{props.labelOf(match)}</small>
          </li>
        ))}
      </ul>
      {matches?.total === 0 && (
        <p className="note" role="status">
          No cell or net has that in its name.
        </p>
      )}
      {matches && matches.total > best.length && (
        <p className="note">{formatNumber(matches.total - best.length)} more; keep typing.</p>
      )}
    </div>
  );
}

const findInCircuit = (query: string, limit: number): Promise<Matches | null> =>
  ask((engine) => engine.find(query, limit));

/** Finds a cell or net of the open circuit by any part of its name. */
export function Finder(): ReactNode {
  const open = useDesign((state) => state.open);
  return <NameFinder source={open} find={findInCircuit} labelOf={({ kind }) => KIND_LABELS[kind]} onChoose={select} />;
}
