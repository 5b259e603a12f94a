import { Copy, FolderOpen, RotateCcw, X } from "lucide-react";
import type { ReactNode } from "react";
import { describeOptions } from "../../../engine/options.ts";
import type { StackEdit } from "../../../engine/thermal/stack-edits.ts";
import { stackOptionsSchema } from "../../../engine/thermal/stack-options.ts";
import { useSavedRuns } from "../../runs/saved-runs.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { FileButton } from "../../ui/file-button.tsx";
import { Section } from "../../ui/section.tsx";
import { Segmented } from "../../ui/segmented.tsx";
import { RUN_LETTERS, RunTag } from "../run-tag.tsx";
import { MOST_COMPARED } from "../selection.ts";
import { copyStack, editsOf, removeStack, standingAlone, useBench } from "./bench.ts";
import { resetStacks, showsImports, soleTarget, studyFiles, type Subject, useStudy } from "./study.ts";

const LABELS = new Map(describeOptions(stackOptionsSchema).map(({ key, label }) => [key, label.toLowerCase()]));

function editedParts(edit: StackEdit): string[] {
  if ("options" in edit) return Object.keys(edit.options).map((key) => LABELS.get(key) ?? key);
  return ["layer" in edit ? edit.layer : "layers"];
}

/** What has been edited in a stack, or else where it comes from. */
function useDetail(subject: Subject): string {
  const routed = useSavedRuns(({ runs }) => runs.some(({ id, routing }) => id === subject.runId && routing));
  const parts = [...new Set(editsOf(subject).edits.flatMap(editedParts))];
  if (subject.description !== subject.original) return parts.length > 0 ? `Edited: ${parts.join(", ")}` : "Edited";
  if (subject.dummyVias) return "With dummy vias";
  if (subject.runId === null) return "As its files describe it";
  return routed ? "With its routed vias" : "With an estimate of its vias";
}

function StackItem({ subject, index }: { readonly subject: Subject; readonly index: number | null }): ReactNode {
  const { key, name, runId } = subject;
  const detail = useDetail(subject);
  return (
    <li>
      {index !== null && <RunTag index={index} />}
      <div>
        <h3 title={name}>{name}</h3>
        <small className="muted" title={detail}>
          {detail}
        </small>
      </div>
      {key !== runId && <IconButton icon={X} label={`Remove ${name}`} onClick={() => removeStack(key)} />}
    </li>
  );
}

/** The stacks that are shown, which of them the editor changes, and a way to open another. */
export function StackList(): ReactNode {
  const subjects = useStudy((state) => state.subjects);
  const bench = useBench();
  const sole = soleTarget(subjects, bench.only);
  const first = sole ?? subjects.at(0);
  const several = subjects.length > 1;
  const untouched = (sole ? [sole] : subjects).every(({ description, original }) => description === original);
  return (
    <Section
      title={several ? "Stacks" : "Stack"}
      aside={
        first && (
          <div className="row">
            <Button
              icon={Copy}
              variant="quiet"
              title="Adds a copy of the stack, to edit and compare with it."
              disabled={subjects.length >= MOST_COMPARED}
              onClick={() => copyStack(first)}
            >
              Copy
            </Button>
            <Button icon={RotateCcw} variant="quiet" disabled={untouched} onClick={resetStacks}>
              Reset
            </Button>
          </div>
        )
      }
    >
      {standingAlone(bench.imports).length > 0 && (
        <Segmented
          label="Stacks to show"
          value={showsImports(bench) ? "imports" : "runs"}
          choices={[
            { value: "runs", label: "Runs" },
            { value: "imports", label: "Files" },
          ]}
          onChange={(shown) => useBench.setState({ showImports: shown === "imports" })}
        />
      )}
      <ul className="thermal-stacks" aria-label="Stacks">
        {subjects.map((subject, index) => (
          <StackItem key={subject.key} subject={subject} index={several ? index : null} />
        ))}
      </ul>
      {several && (
        <>
          <Segmented
            label="Stacks to edit"
            value={sole?.key ?? "all"}
            choices={[
              { value: "all", label: "Edit all" },
              ...subjects.map(({ key }, index) => ({ value: key, label: RUN_LETTERS[index] })),
            ]}
            onChange={(key) => useBench.setState({ only: key === "all" ? null : key })}
          />
          <p className="note">
            {sole
              ? `Edits go to ${RUN_LETTERS[subjects.indexOf(sole)]} alone.`
              : "An edit applies to every stack. The values below are A's."}
          </p>
        </>
      )}
      <FileButton icon={FolderOpen} multiple onPick={(files) => void studyFiles(files)}>
        Open a stack
      </FileButton>
      {!first && <p className="note">A stack as JSON, or HotSpot's .lcf, .flp and .ptrace together.</p>}
    </Section>
  );
}
