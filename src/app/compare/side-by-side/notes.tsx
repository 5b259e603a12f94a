import { Info } from "lucide-react";
import type { ReactNode } from "react";

/** What a reader must know before trusting a comparison, a sentence each. */
export function ComparisonNotes({ notes }: { readonly notes: readonly string[] }): ReactNode {
  return (
    <ul className="comparison-notes" aria-label="About this comparison" tabIndex={notes.length > 0 ? 0 : undefined}>
      {notes.map((note) => (
        <li key={note}>
          <Info size={13} aria-hidden />
          {note}
        </li>
      ))}
    </ul>
  );
}
