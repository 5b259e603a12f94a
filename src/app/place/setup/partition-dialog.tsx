import { Download, Scissors } from "lucide-react";
import type { ReactNode } from "react";
import type { PartitionSummary } from "../../../../workers/engine/protocol.ts";
import { sum } from "../../../engine/numeric/sum.ts";
import { describeOptions } from "../../../engine/options.ts";
import { partitionOptionsSchema } from "../../../engine/partition/options.ts";
import { DiagnosticView } from "../../shell/diagnostics.tsx";
import { readEntries } from "../../state/draft.ts";
import { cancelPartition, setPartitionOption, startPartition, usePartition } from "./partition.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { formatNumber, formatSeconds } from "../../ui/format.ts";
import { CloseButton, Modal } from "../../ui/modal.tsx";
import { Notice } from "../../ui/notice.tsx";
import { OptionInput } from "../../ui/option-input.tsx";
import { Progress } from "../../ui/progress.tsx";

const MOST_LISTED = 128;

const formatWeight = (weight: number): string => formatNumber(weight, Number.isInteger(weight) ? 0 : 2);

function Result({ name, result }: { readonly name: string; readonly result: PartitionSummary }): ReactNode {
  const { cut, netWeight, partWeights, weightedNets, weightedCells, workMs, partFile, cellsCsv } = result;
  const [total, heaviest] = [sum(partWeights) || 1, Math.max(...partWeights) || 1];
  const stem = `${name || "circuit"}-${partWeights.length}`;
  return (
    <div className="card partition-result">
      <p role="status">
        Cut <b>{formatWeight(cut)}</b> of {formatWeight(netWeight)} {weightedNets ? "in net weight" : "nets"}{" "}
        <span className="muted">in {formatSeconds(workMs)}</span>
      </p>
      <ul aria-label="Parts made" tabIndex={0}>
        {Array.from(partWeights.subarray(0, MOST_LISTED), (weight, part) => (
          <li key={part}>
            <span>Part {part}</span>
            <i style={{ width: `${(100 * weight) / heaviest}%` }} />
            <span>
              <b>{formatWeight(weight)}</b> {weightedCells ? "in area" : "cells"}
            </span>
            <span>{formatNumber((100 * weight) / total, 1)}%</span>
          </li>
        ))}
      </ul>
      {partWeights.length > MOST_LISTED && <p className="note">Only the first {MOST_LISTED} are shown.</p>}
      <div className="row">
        <Button icon={Download} onClick={() => download(`${stem}.part`, partFile)}>
          Download hMETIS .part
        </Button>
        <Button icon={Download} onClick={() => download(`${stem}-parts.csv`, cellsCsv)}>
          Download CSV with names
        </Button>
      </div>
    </div>
  );
}

export function PartitionDialog({ name }: { readonly name: string }): ReactNode {
  const { entries, progress, outcome } = usePartition();
  const { values, problems } = readEntries(partitionOptionsSchema, entries);
  return (
    <Modal
      trigger={<IconButton icon={Scissors} label="Partition the circuit" />}
      title="Partition"
      description="Cuts the circuit into parts of even size, with as few nets between them as it can. The placement stays as it is."
      onClose={cancelPartition}
    >
      <div className="option-columns four">
        {describeOptions(partitionOptionsSchema).map((field) => (
          <OptionInput
            key={field.key}
            field={field}
            entry={entries[field.key]}
            problem={problems.find(({ key }) => key === field.key)?.message}
            onChange={(entry) => setPartitionOption(field.key, entry)}
          />
        ))}
      </div>
      {progress && <Progress {...progress} onCancel={cancelPartition} />}
      {outcome &&
        ("error" in outcome ? (
          <Notice severity="error" title="The circuit could not be partitioned" action={null}>
            <DiagnosticView diagnostic={outcome.error} />
          </Notice>
        ) : (
          <Result name={name} result={outcome} />
        ))}
      <div className="row end">
        <CloseButton />
        <Button
          variant="primary"
          disabled={problems.length > 0}
          onClick={() => void startPartition(partitionOptionsSchema.parse(values))}
        >
          Partition
        </Button>
      </div>
    </Modal>
  );
}
