import { FolderOpen } from "lucide-react";
import type { ReactNode } from "react";
import { ROWS_SAMPLE } from "../../engine/rows/sample.ts";
import { openFiles } from "../state/files.ts";
import { FileButton } from "../ui/file-button.tsx";
import { formatCount } from "../ui/format.ts";
import { FIRST_SAMPLE_SIZE, openRowsSample } from "./actions.ts";

/** The sizes on offer, up to that of the contest's largest case. */
const SAMPLE_SIZES = [200, FIRST_SAMPLE_SIZE, ROWS_SAMPLE.size.initial, 10_000, 45_000, 220_000];

/** The ways to get a case, for the panel and for the empty step. */
export function CaseSources(): ReactNode {
  return (
    <div className="rows-sources">
      <FileButton icon={FolderOpen} multiple onPick={(files) => void openFiles(files)}>
        Open a case or result
      </FileButton>
      <select aria-label="Sample case" value="" onChange={({ target }) => void openRowsSample(Number(target.value))}>
        <option value="" disabled>
          Choose a sample…
        </option>
        {SAMPLE_SIZES.map((size) => (
          <option key={size} value={size}>
            {ROWS_SAMPLE.label}, {formatCount(size, "cell")}
          </option>
        ))}
      </select>
    </div>
  );
}
