import { Camera } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { type ReactNode, type RefObject, useRef, useState } from "react";
import { attempt } from "../../runs/saved-runs.ts";
import type { Layout } from "../../scene/geometry/layout.ts";
import type { StackData } from "../../scene/paint/stack-data.ts";
import { useDesign } from "../../state/design.ts";
import { useRun } from "../../state/run.ts";
import { Button } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { Progress } from "../../ui/progress.tsx";
import { useArranged } from "./arrangement.ts";
import { useHighlight } from "./stack-marks.tsx";
import { MenuPortal } from "../../ui/menu-portal.tsx";
import "../../compare/export/export-menu.css";

interface ViewExportMenuProps {
  /** The stack's layout at this moment. */
  readonly layout: RefObject<Layout | null>;
  readonly data: StackData;
}

/** Saves the view as a picture, or the run as an animation. */
export function ViewExportMenu({ layout, data }: ViewExportMenuProps): ReactNode {
  const summary = useDesign((state) => state.open?.summary);
  const ready = useArranged(({ arranged }) => arranged !== null);
  const hasFrames = useRun(({ run }) => (run?.history.items.length ?? 0) > 1);
  const highlight = useHighlight(useArranged(({ arranged }) => arranged?.frame.idea));
  const make: ViewMaker = async (kind, onProgress) => {
    const { arranged } = useArranged.getState();
    const frames = useRun.getState().run?.history.items;
    if (!layout.current || !summary || !arranged || !frames) return undefined;
    const scene = { layout: layout.current, data, highlight, structure: summary.structure };
    const { runGif, viewPng } = await import("./view-export.ts");
    return kind === "png" ? viewPng(scene, arranged) : runGif(scene, frames, onProgress);
  };
  return <PictureMenu name={`${summary?.name}-placement`} {...{ ready, hasFrames, make }} />;
}

/** Makes the file of a picture or an animation. `onProgress` returns false once the user has cancelled. */
export type ViewMaker = (
  kind: "png" | "gif",
  onProgress: (fraction: number) => boolean,
) => Promise<Blob | null | undefined>;

interface PictureMenuProps {
  /** The file's name, without its ending. */
  readonly name: string;
  readonly ready: boolean;
  readonly hasFrames: boolean;
  readonly make: ViewMaker;
}

/** The menu that saves any stage as a picture or an animation. */
export function PictureMenu({ name, ready, hasFrames, make }: PictureMenuProps): ReactNode {
  const [fraction, setFraction] = useState<number | null>(null);
  const cancelled = useRef(false);
  const onProgress = (done: number): boolean => {
    setFraction(done);
    return !cancelled.current;
  };
  const save = (kind: "png" | "gif"): Promise<void> =>
    attempt("The export failed", async () => {
      cancelled.current = false;
      const file = await make(kind, onProgress).finally(() => setFraction(null));
      if (file) download(`${name}.${kind}`, file);
    });
  if (fraction !== null)
    return <Progress stage="GIF" fraction={fraction} onCancel={() => (cancelled.current = true)} />;
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button icon={Camera} variant="quiet" aria-label="Export the view" title="Export the view" disabled={!ready} />
      </DropdownMenu.Trigger>
      <MenuPortal>
        <DropdownMenu.Content className="export-menu" align="end" sideOffset={4} collisionPadding={8}>
          <DropdownMenu.Item onSelect={() => void save("png")}>
            This view <small>PNG</small>
          </DropdownMenu.Item>
          <DropdownMenu.Item disabled={!hasFrames} onSelect={() => void save("gif")}>
            The whole run <small>GIF</small>
          </DropdownMenu.Item>
        </DropdownMenu.Content>
      </MenuPortal>
    </DropdownMenu.Root>
  );
}
